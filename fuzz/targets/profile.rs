#![no_main]

libfuzzer_sys::fuzz_target!(|json: &str| comarc_rules_fuzz::profile::load(json));
