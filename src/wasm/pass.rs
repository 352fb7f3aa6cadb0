//! A pass over files. JavaScript pushes chunks and takes what they complete.

use super::{Result, arguments, engine::Core, thrown, to_js};
use crate::{
    engine::{CheckedRecord, Entry},
    formats::{Detail, Encoding, Pass},
    rules::Options,
    survey::{Lister, Surveyor},
};
use wasm_bindgen::prelude::*;

const READ_OPTIONS: [&str; 3] = ["encoding", "onProgress", "signal"];
const SURVEY_OPTIONS: [&str; 7] = ["scope", "from", "to", "returnForm", "encoding", "onProgress", "signal"];

enum Job {
    Read,
    Check,
    Survey(Box<Surveyor>),
    List(Box<Lister>),
}

#[wasm_bindgen]
pub struct FilePass {
    job: Job,
    options: Options,
    encoding: Option<Encoding>,
    pass: Pass,
    /// How many records have been met, in all sources.
    #[wasm_bindgen(readonly)]
    pub records: usize,
}

#[wasm_bindgen]
impl FilePass {
    #[wasm_bindgen(constructor)]
    pub fn new(
        core: &Core,
        #[wasm_bindgen(unchecked_param_type = "\"read\" | \"check\" | \"survey\" | \"list\"")] job: &str,
        #[wasm_bindgen(unchecked_param_type = "unknown")] given: &JsValue,
        #[wasm_bindgen(unchecked_param_type = "unknown")] selector: &JsValue,
    ) -> Result<FilePass> {
        let options = core.0.options.clone();
        let survey = arguments::survey_options(
            given,
            if matches!(job, "survey" | "list") { &SURVEY_OPTIONS } else { &READ_OPTIONS },
        )?;
        let job = match job {
            "survey" => Job::Survey(Box::new(Surveyor::new(&options, &survey).map_err(thrown)?)),
            "list" => {
                Job::List(Box::new(Lister::new(&options, &survey, &arguments::selector(selector)?).map_err(thrown)?))
            }
            "check" => Job::Check,
            _ => Job::Read,
        };
        Ok(Self { job, pass: Pass::new(0, None), options, encoding: survey.encoding, records: 0 })
    }

    /// Starts a source. A string has become UTF-8, whatever it declares.
    pub fn begin(&mut self, source: usize, was_string: bool) {
        self.pass = Pass::new(source, if was_string { Some(Encoding::Utf8) } else { self.encoding });
    }

    pub fn push(&mut self, chunk: &[u8]) {
        self.pass.stream.push(chunk);
    }

    pub fn end(&mut self) {
        self.pass.stream.end();
    }

    /// The next result, or `undefined` when the chunks so far hold no more. A survey has none until its end.
    #[wasm_bindgen(unchecked_return_type = "unknown")]
    pub fn take(&mut self) -> Result {
        let detail = match &self.job {
            Job::Survey(surveyor) => surveyor.detail(),
            Job::Check => Detail::Spans,
            Job::Read | Job::List(_) => Detail::Values,
        };
        while let Some(visit) = self.pass.next(detail, &self.options).map_err(thrown)? {
            self.records += 1;
            match &mut self.job {
                Job::Survey(surveyor) => surveyor.add(visit),
                Job::Read => return Ok(to_js(&Entry::of(visit, &self.options))),
                Job::Check => return Ok(to_js(&CheckedRecord::of(visit, &self.options))),
                Job::List(lister) => {
                    if let Some(listed) = lister.select(visit) {
                        return Ok(to_js(&listed));
                    }
                }
            }
        }
        Ok(JsValue::UNDEFINED)
    }

    #[wasm_bindgen(unchecked_return_type = "Survey")]
    pub fn survey(&self) -> JsValue {
        if let Job::Survey(surveyor) = &self.job { to_js(&surveyor.finish()) } else { JsValue::UNDEFINED }
    }
}
