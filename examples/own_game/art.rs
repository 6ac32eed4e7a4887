//! The look of each kind, made of discs and slabs, and two effects.

use std::f32::consts::FRAC_PI_2;

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_tilecode::prelude::*;

pub const POND: u32 = 0x2b_7a_8c;
pub const DEEP: u32 = 0x17_4a_5a;
pub const CREAM: u32 = 0xfd_f6_e3;
pub const GOLD: u32 = 0xf6_c1_3d;
const SAND: Shape = Slab(0xe9_d8_a6, [0.0, 0.0], [15.2, 15.2]);

/// A color, a center, and a diameter or a size. A tile is 16 wide.
#[derive(Clone, Copy)]
pub enum Shape {
    Disc(u32, [f32; 2], f32),
    Slab(u32, [f32; 2], [f32; 2]),
}

use Shape::{Disc, Slab};

#[rustfmt::skip]
const LOOKS: [(&str, &[Shape]); 9] = [
    ("sand", &[SAND]),
    ("bush", &[SAND, Disc(0x2f_6b_4f, [-2.5, -1.5], 9.0), Disc(0x2f_6b_4f, [3.0, -2.0], 8.0), Disc(0x3f_87_5f, [0.0, 2.0], 10.0)]),
    ("plank", &[Slab(0xa8_6f_43, [0.0, 4.6], [17.0, 4.0]), Slab(0xb9_7f_50, [0.0, 0.0], [17.0, 4.0]), Slab(0xa8_6f_43, [0.0, -4.6], [17.0, 4.0])]),
    ("shell", &[SAND, Disc(0xe0_7a_8f, [0.0, 0.0], 14.0), Disc(0xf7_c5_cf, [0.0, 0.0], 11.0)]),
    ("stall", &[
        SAND, Slab(0x8a_5a_36, [0.0, -2.5], [11.0, 8.0]), Slab(0xd9_4f_45, [0.0, 3.5], [14.0, 6.0]),
        Slab(CREAM, [-3.0, 3.5], [2.6, 6.0]), Slab(CREAM, [3.0, 3.5], [2.6, 6.0]), Disc(GOLD, [0.0, -3.0], 4.0),
    ]),
    ("frog", &[
        Disc(0x4c_9a_3f, [-4.5, -4.0], 4.5), Disc(0x4c_9a_3f, [4.5, -4.0], 4.5), Disc(0x6c_c2_4a, [0.0, -0.5], 11.5),
        Disc(CREAM, [-3.0, 4.0], 4.6), Disc(CREAM, [3.0, 4.0], 4.6), Disc(DEEP, [-2.7, 3.9], 2.2), Disc(DEEP, [2.7, 3.9], 2.2),
        Slab(DEEP, [0.0, -1.5], [5.0, 0.7]),
    ]),
    ("pearl", &[Disc(0xa9_9f_c9, [0.0, 0.0], 10.0), Disc(0xee_ea_fa, [-0.4, 0.4], 8.6), Disc(0xff_ff_ff, [-1.6, 1.8], 2.8)]),
    ("rock", &[Slab(0x6b_72_80, [0.0, -0.5], [12.5, 11.0]), Slab(0x94_9b_a8, [-1.0, 1.2], [8.5, 6.0])]),
    ("coin", &[Disc(0xc9_8a_1b, [0.0, 0.0], 7.0), Disc(GOLD, [0.0, 0.0], 5.4)]),
];

pub fn plugin(app: &mut App) {
    for (kind, _) in LOOKS {
        app.register_kind_with(kind, move |_: In<Entity>, mut brush: Brush| brush.draw(kind));
    }
    app.insert_resource(ClearColor(color(POND)))
        .add_systems(Update, (spread_ripples, recover))
        .add_observer(ripple)
        .add_observer(squash);
}

pub fn color(hex: u32) -> Color {
    let [_, red, green, blue] = hex.to_be_bytes();
    Color::srgb_u8(red, green, blue)
}

#[derive(SystemParam)]
pub struct Brush<'w> {
    meshes: ResMut<'w, Assets<Mesh>>,
    materials: ResMut<'w, Assets<ColorMaterial>>,
}

impl Brush<'_> {
    /// The shapes of a kind, as children.
    pub fn draw(&mut self, kind: &str) -> impl Bundle + use<> {
        let shapes = LOOKS.iter().filter(|look| look.0 == kind).flat_map(|look| look.1).zip(0_u8..);
        let shapes: Vec<_> = shapes.map(|(&shape, layer)| self.shape(shape, f32::from(layer) * 1e-3)).collect();
        (Visibility::default(), Children::spawn(shapes))
    }

    pub fn shape(&mut self, shape: Shape, z: f32) -> (Mesh2d, MeshMaterial2d<ColorMaterial>, Transform) {
        let (hex, [x, y], mesh) = match shape {
            Disc(hex, center, diameter) => (hex, center, Circle::new(diameter / 2.0).into()),
            Slab(hex, center, size) => (hex, center, rounded(size.into())),
        };
        (Mesh2d(self.meshes.add(mesh)), MeshMaterial2d(self.materials.add(color(hex))), Transform::from_xyz(x, y, z))
    }
}

fn rounded(size: Vec2) -> Mesh {
    let radius = (size.min_element() / 5.0).min(18.0);
    let corner = |quarter: u8| {
        let toward = move |part: f32| Vec2::from_angle((f32::from(quarter) + part) * FRAC_PI_2);
        let center = toward(0.5).signum() * (size / 2.0 - radius);
        (0..=6_u8).map(move |step| center + toward(f32::from(step) / 6.0) * radius)
    };
    ConvexPolygon::new_unchecked((0..4).flat_map(corner)).into()
}

/// A ring that spreads where a sprite was.
#[derive(Component)]
struct Ripple(Timer);

fn ripple(
    gone: On<Destroyed>,
    mut commands: Commands,
    mut brush: Brush,
    board: Single<(&BoardState, &GlobalTransform)>,
) {
    let (state, place) = *board;
    commands.spawn((
        Ripple(Timer::from_seconds(0.4, TimerMode::Once)),
        Mesh2d(brush.meshes.add(Annulus::new(16.0, 20.0))),
        MeshMaterial2d(brush.materials.add(color(GOLD).with_alpha(0.8))),
        Transform::from_translation(state.tile_to_world(place, gone.position) + Vec3::Z),
    ));
}

fn spread_ripples(mut commands: Commands, time: Res<Time>, mut ripples: Query<(Entity, &mut Ripple, &mut Transform)>) {
    for (entity, mut ripple, mut transform) in &mut ripples {
        transform.scale = Vec3::splat(1.0 + 2.0 * ripple.0.tick(time.delta()).fraction());
        if ripple.0.is_finished() {
            commands.entity(entity).despawn();
        }
    }
}

/// A sprite that has bumped into something, and the scale to which it goes back.
#[derive(Component)]
struct Squashed(Vec3);

fn squash(bump: On<Stopped>, mut commands: Commands, mut sprites: Query<(&mut Transform, Option<&Squashed>)>) {
    let Ok((mut transform, squashed)) = sprites.get_mut(bump.entity) else { return };
    let (usual, sideways) = (squashed.map_or(transform.scale, |it| it.0), bump.direction.offset().0 != 0);
    transform.scale = usual * if sideways { Vec3::new(0.7, 1.15, 1.0) } else { Vec3::new(1.15, 0.7, 1.0) };
    commands.entity(bump.entity).insert(Squashed(usual));
}

fn recover(time: Res<Time>, mut sprites: Query<(&mut Transform, &Squashed)>) {
    for (mut transform, Squashed(usual)) in &mut sprites {
        transform.scale.smooth_nudge(usual, 12.0, time.delta_secs());
    }
}
