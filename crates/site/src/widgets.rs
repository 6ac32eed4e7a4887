//! What is on the canvas, for scripts that drive the editor, such as its tests.

use std::sync::{Mutex, PoisonError};

use bevy::prelude::{Added, Query};
use bevy_egui::{EguiContext, egui};
use serde::Serialize;
use wasm_bindgen::prelude::*;

/// None until a script has asked, since it takes time to gather them.
static WIDGETS: Mutex<Option<Vec<Widget>>> = Mutex::new(None);

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Widget {
    text: String,
    /// False for plain text.
    is_control: bool,
    /// The left, the top, the right and the bottom.
    bounds: [f64; 4],
}

/// The widgets of the last frame. The first call gives none.
#[wasm_bindgen]
pub fn widgets() -> Result<JsValue, JsError> {
    Ok(serde_wasm_bindgen::to_value(WIDGETS.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert_default())?)
}

pub fn watch(mut contexts: Query<&mut EguiContext, Added<EguiContext>>) {
    contexts.iter_mut().for_each(|mut context| context.get_mut().add_plugin(Watcher));
}

struct Watcher;

impl egui::Plugin for Watcher {
    fn debug_name(&self) -> &'static str {
        "widgets"
    }

    fn output_hook(&mut self, ctx: &egui::Context, output: &mut egui::FullOutput) {
        let Some(widgets) = &mut *WIDGETS.lock().unwrap_or_else(PoisonError::into_inner) else { return };
        ctx.enable_accesskit();
        let nodes = output.platform_output.accesskit_update.iter().flat_map(|update| &update.nodes);
        let found = nodes.filter_map(|(_, node)| {
            let (text, at) = (node.label().or(node.value())?.into(), node.bounds()?);
            Some(Widget { text, is_control: node.label().is_some(), bounds: [at.x0, at.y0, at.x1, at.y1] })
        });
        *widgets = found.collect();
    }
}
