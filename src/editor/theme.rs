//! The editor's colors and spacing.

use bevy_egui::egui::{Color32, Context, CornerRadius, FontId, Frame, Margin, Stroke, Style, SurrenderFocusOn};
use bevy_egui::egui::{TextStyle, Theme, Visuals, style::ScrollStyle, vec2};

/// Behind maps and pictures.
pub(crate) const BACKDROP: Color32 = Color32::from_rgb(0x13, 0x11, 0x1b);
pub(crate) const PANEL: Color32 = Color32::from_rgb(0x1d, 0x1a, 0x28);
pub(crate) const CARD: Color32 = Color32::from_rgb(0x28, 0x24, 0x37);
/// Buttons, and whatever is under the pointer.
pub(crate) const RAISED: Color32 = Color32::from_rgb(0x38, 0x33, 0x4d);
pub(crate) const LINE: Color32 = Color32::from_rgb(0x3b, 0x36, 0x50);
pub(crate) const TEXT: Color32 = Color32::from_rgb(0xf1, 0xee, 0xf9);
pub(crate) const FAINT: Color32 = Color32::from_rgb(0xad, 0xa7, 0xc4);
pub(crate) const ACCENT: Color32 = Color32::from_rgb(0x5e, 0xe0, 0xd2);
/// Behind whatever is selected.
pub(crate) const SELECTED: Color32 = Color32::from_rgb(0x25, 0x47, 0x50);
pub(crate) const GOOD: Color32 = Color32::from_rgb(0x86, 0xe0, 0x68);
pub(crate) const WARN: Color32 = Color32::from_rgb(0xff, 0xc8, 0x4a);
pub(crate) const BAD: Color32 = Color32::from_rgb(0xff, 0x73, 0x7a);

pub(crate) const ROUNDING: u8 = 6;

pub(crate) fn card() -> Frame {
    Frame::new().fill(CARD).corner_radius(8).inner_margin(10)
}

pub(crate) fn panel() -> Frame {
    Frame::new().fill(PANEL).inner_margin(10)
}

pub(super) fn apply(ctx: &Context) {
    ctx.set_theme(Theme::Dark);
    ctx.style_mut_of(Theme::Dark, style);
    // A field then hands over its text before the click that leaves it has any effect.
    ctx.options_mut(|options| options.input_options.surrender_focus_on = SurrenderFocusOn::Presses);
}

fn style(style: &mut Style) {
    let sizes =
        [(TextStyle::Small, 12.0), (TextStyle::Body, 14.5), (TextStyle::Button, 14.5), (TextStyle::Heading, 20.0)];
    style.text_styles.extend(sizes.map(|(text, size)| (text, FontId::proportional(size))));
    style.spacing.item_spacing = vec2(6.0, 6.0);
    style.spacing.button_padding = vec2(10.0, 5.0);
    style.spacing.interact_size.y = 26.0;
    style.spacing.menu_margin = Margin::same(8);
    style.spacing.tooltip_width = 340.0;
    style.spacing.scroll = ScrollStyle::thin();
    style.interaction.selectable_labels = false;
    style.interaction.tooltip_delay = 0.25;
    style.visuals = visuals();
}

fn visuals() -> Visuals {
    let mut visuals = Visuals::dark();
    (visuals.panel_fill, visuals.window_fill, visuals.faint_bg_color) = (PANEL, PANEL, CARD);
    (visuals.extreme_bg_color, visuals.weak_text_color) = (BACKDROP, Some(FAINT));
    (visuals.warn_fg_color, visuals.error_fg_color, visuals.hyperlink_color) = (WARN, BAD, ACCENT);
    (visuals.selection.bg_fill, visuals.selection.stroke) = (SELECTED, Stroke::new(1.0, ACCENT));
    (visuals.window_corner_radius, visuals.menu_corner_radius) = (CornerRadius::same(10), CornerRadius::same(8));
    visuals.window_stroke = Stroke::new(1.0, LINE);
    visuals.slider_trailing_fill = true;
    let (widgets, lit) = (&mut visuals.widgets, RAISED.lerp_to_gamma(TEXT, 0.12));
    for (state, fill, outline) in [
        (&mut widgets.noninteractive, PANEL, Stroke::new(1.0, LINE)),
        (&mut widgets.inactive, RAISED, Stroke::NONE),
        (&mut widgets.hovered, lit, Stroke::new(1.0, lit)),
        (&mut widgets.active, lit, Stroke::new(1.0, ACCENT)),
        (&mut widgets.open, lit, Stroke::NONE),
    ] {
        (state.bg_fill, state.weak_bg_fill, state.bg_stroke) = (fill, fill, outline);
        (state.fg_stroke.color, state.corner_radius, state.expansion) = (TEXT, CornerRadius::same(ROUNDING), 0.0);
    }
    visuals
}
