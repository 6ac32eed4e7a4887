//! Gives the tiles and sprites of a kind an app's own bundle.

use std::sync::Arc;

use bevy::{
    ecs::component::{ComponentId, Mutable},
    platform::collections::HashMap,
    prelude::*,
};
use tilecode_core::Kind;

use crate::{
    BoardState, LevelStarted,
    board::lacks,
    ecs::{Member, name_after_kind},
};

/// Gives every tile or sprite of a kind, on any board, components of the app's own.
///
/// An entity gets them when it is spawned with that kind, or comes to it by `Become`, `Paint` or an undo. When it goes to
/// another kind it loses them, and the children that came with them. A kind may have several bundles.
///
/// A `Sprite` or a mesh among them takes the place of the game's picture, and is moved as that would be.
///
/// ```
/// use bevy::prelude::*;
/// use bevy_tilecode::{bundled, prelude::*};
///
/// #[derive(Component, Default)]
/// struct Heavy;
///
/// #[derive(Component)]
/// struct Home(Position);
///
/// let mut app = App::new();
/// app.add_plugins((MinimalPlugins, TileCodePlugin::default()))
///     .register_kind::<Heavy>("crate")
///     .register_kind_with("crate", |In(new): In<Entity>, tiles: Query<&Position>| Home(*tiles.get(new).unwrap()));
/// app.world_mut().spawn(Board::from_game(bundled::game("warehouse").unwrap()));
/// app.update();
///
/// let mut crates = app.world_mut().query_filtered::<(&Name, &Position, &Home), With<Heavy>>();
/// let (name, at, home) = crates.iter(app.world()).next().unwrap();
/// assert_eq!((name.as_str(), *at), ("crate", home.0));
/// ```
pub trait RegisterKind: sealed::Sealed {
    /// Gives the kind with this name a bundle, which is made by `Default` or `FromWorld`.
    fn register_kind<B: Bundle + FromWorld>(&mut self, name: impl Into<String>) -> &mut Self {
        self.register_kind_with(name, |_: In<Entity>, world: &mut World| B::from_world(world))
    }

    /// Gives the kind with this name the bundle that a system makes for each of its entities.
    fn register_kind_with<B: Bundle, M>(
        &mut self,
        name: impl Into<String>,
        make: impl IntoSystem<In<Entity>, B, M> + 'static,
    ) -> &mut Self;
}

mod sealed {
    pub trait Sealed {}
    impl Sealed for bevy::prelude::App {}
}

type PutOn = Arc<dyn Fn(&mut World, Entity) + Send + Sync>;

/// The bundles of one kind.
#[derive(Default)]
struct Outfit {
    bundles: Vec<PutOn>,
    components: Vec<ComponentId>,
    /// Its name has been looked for in a game.
    is_checked: bool,
}

#[derive(Resource, Default)]
struct Outfits(HashMap<Arc<str>, Outfit>);

/// The name of the kind whose outfit an entity has, and the children that came with it.
#[derive(Component)]
struct Wearing {
    kind: Arc<str>,
    children: Vec<Entity>,
}

impl RegisterKind for App {
    fn register_kind_with<B: Bundle, M>(
        &mut self,
        name: impl Into<String>,
        make: impl IntoSystem<In<Entity>, B, M> + 'static,
    ) -> &mut Self {
        if !self.world().contains_resource::<Outfits>() {
            self.init_resource::<Outfits>().add_observer(note_kind).add_observer(check_names);
        }
        let (world, name) = (self.world_mut(), name.into());
        let (make, components) =
            (world.register_system(make), world.register_bundle::<B>().explicit_components().to_vec());
        let outfit = world.resource_mut::<Outfits>().into_inner().0.entry(name.as_str().into()).or_default();
        outfit.components.extend(components);
        outfit.bundles.push(Arc::new(move |world, entity| match world.run_system_with(make, entity) {
            Ok(bundle) => _ = world.get_entity_mut(entity).map(|mut entity| _ = entity.insert(bundle)),
            Err(cause) => error!("the bundle for `{name}` could not be made: {cause}"),
        }));
        self
    }
}

/// Warns of names that the first game to start lacks, since a slip of the hand would otherwise go unnoticed.
fn check_names(started: On<LevelStarted>, mut outfits: ResMut<Outfits>, boards: Query<&BoardState>) {
    let Ok(game) = boards.get(started.board).map(BoardState::game) else { return };
    for (name, outfit) in &mut outfits.0 {
        if !std::mem::replace(&mut outfit.is_checked, true) && game.kind(name).is_none() {
            warn!(
                "a bundle is registered, but {}",
                lacks("kind", name, game.kinds().filter_map(|it| game.kind_name(it)))
            );
        }
    }
}

fn note_kind(inserted: On<Insert, (Kind, Member)>, world: &World, mut commands: Commands) {
    let entity = inserted.entity;
    if change_for(world, entity).is_some() {
        commands.queue(move |world: &mut World| _ = change(world, entity));
    }
}

/// The outfit that an entity should have, or none, unless it has that already.
fn change_for(world: &World, entity: Entity) -> Option<Option<&Arc<str>>> {
    let game = world.get::<BoardState>(world.get::<Member>(entity)?.board)?.game();
    let wanted = world.resource::<Outfits>().0.get_key_value(game.kind_name(*world.get::<Kind>(entity)?)?);
    Some(wanted.map(|(kind, _)| kind)).filter(|&wanted| wanted != world.get::<Wearing>(entity).map(|it| &it.kind))
}

fn change(world: &mut World, entity: Entity) -> Option<()> {
    let wanted = change_for(world, entity)?.cloned();
    if let Some(old) = world.entity_mut(entity).take::<Wearing>() {
        take_off(world, entity, old)?;
    }
    let kind = wanted?;
    let (had, mut children) = (children_of(world, entity), Vec::new());
    for put_on in world.resource::<Outfits>().0[&kind].bundles.clone() {
        // A bundle's `Children` take the place of those that there are, so those are attached again below.
        put_on(world, entity);
        children.extend(children_of(world, entity).into_iter().filter(|child| !had.contains(child)));
    }
    let has_transform = world
        .component_id::<Transform>()
        .is_some_and(|id| world.resource::<Outfits>().0[&kind].components.contains(&id));
    let all: Vec<Entity> = had.iter().chain(&children).copied().filter(|&it| world.get_entity(it).is_ok()).collect();
    let mut entity = world.get_entity_mut(entity).ok()?;
    if has_transform {
        take_transform_as_own(&mut entity);
    }
    entity.insert(Wearing { kind, children });
    if !all.is_empty() && !entity.is_despawned() {
        entity.add_children(&all);
    }
    Some(())
}

fn take_off(world: &mut World, entity: Entity, Wearing { kind, children }: Wearing) -> Option<()> {
    children.into_iter().for_each(|child| _ = world.try_despawn(child));
    let mut components = world.resource::<Outfits>().0[&kind].components.clone();
    components.retain(|&id| Some(id) != world.component_id::<Children>());
    let mut wearer = world.get_entity_mut(entity).ok()?;
    if reset::<Transform>(&mut wearer, &mut components) {
        take_transform_as_own(&mut wearer);
    }
    #[cfg(feature = "render")]
    {
        reset::<Visibility>(&mut wearer, &mut components);
        reset::<bevy::sprite::Anchor>(&mut wearer, &mut components);
    }
    wearer.remove_by_ids(&components);
    name_after_kind(world, entity);
    Some(())
}

/// If a component that drawing needs is `doomed`, it gets its default value in place of being removed.
fn reset<C: Component<Mutability = Mutable> + Default>(
    entity: &mut EntityWorldMut,
    doomed: &mut Vec<ComponentId>,
) -> bool {
    let id = entity.world().component_id::<C>();
    let was_doomed = doomed.extract_if(.., |other| Some(*other) == id).count() > 0;
    entity.get_mut::<C>().iter_mut().filter(|_| was_doomed).for_each(|value| **value = C::default());
    was_doomed
}

fn children_of(world: &World, entity: Entity) -> Vec<Entity> {
    world.get::<Children>(entity).map(|children| children.to_vec()).unwrap_or_default()
}

/// A bundle's scale and rotation count from the board's, whenever the bundle comes.
fn take_transform_as_own(_entity: &mut EntityWorldMut) {
    #[cfg(feature = "render")]
    crate::render::reset_pose(_entity);
}
