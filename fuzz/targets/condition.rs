#![no_main]

libfuzzer_sys::fuzz_target!(|condition: &str| comarc_rules_fuzz::profile::condition(condition));
