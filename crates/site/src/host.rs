//! The functions of the page's script.

use bevy_tilecode::editor::page::{Event, Page, Request};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "tilecode-host")]
extern "C" {
    fn ask(request: JsValue);
    fn events() -> Vec<JsValue>;
    pub fn drawn();
    pub fn crashed(cause: &str);
    /// Tells how far a worker has come. False once it is to wind up.
    #[wasm_bindgen(js_name = goesOn)]
    pub fn goes_on(states: f64, depth: u32) -> bool;
}

#[derive(Debug)]
pub struct Script;

impl Page for Script {
    fn ask(&self, request: Request) {
        match serde_wasm_bindgen::to_value(&request) {
            Ok(request) => ask(request),
            Err(error) => crashed(&error.to_string()),
        }
    }

    fn events(&self) -> Vec<Event> {
        let unread = |error: serde_wasm_bindgen::Error| Event::Failure {
            title: "That did not work".into(),
            text: error.to_string(),
        };
        events().into_iter().map(|event| serde_wasm_bindgen::from_value(event).unwrap_or_else(unread)).collect()
    }
}
