//! Commands that change a sprite in place: pages, looks, holding and speech.

use crate::{
    Color, Direction, Glow, PageId, Source, SpriteId, Who,
    engine::{
        LogCommands, Round,
        conditions::RuleContext,
        state::{Actor, DrawPurpose, Life, Proposal, ProposalKind, flag},
    },
    index::{Index, NONE},
    play::{Hands, Voice},
};

impl<H: LogCommands> Round<'_, H> {
    pub(super) fn propose_color(
        &mut self,
        actor: usize,
        of: ProposalKind,
        color: Option<Color>,
        source: Source,
    ) -> bool {
        self.propose(actor, of, color.map_or(NONE, |color| color.index().into()), source)
    }

    pub(super) fn glow(&mut self, actor: usize, glow: Glow, source: Source) -> bool {
        let Actor { id, kind, .. } = self.state.actors[actor];
        let own = &self.game.sprites[kind.index()];
        let color = match glow {
            Glow::Off => None,
            Glow::Own => self.live_mind(id).look.color.or(own.color).or_else(|| Some(own.art.picture.main_color())),
            Glow::With(color) => Some(color),
        };
        self.propose_color(actor, ProposalKind::Glow, color, source)
    }

    pub(super) fn switch_page(&mut self, actor: usize, page: PageId) -> bool {
        let is_first = !self.state.actors[actor].is(flag::SWITCHED);
        if is_first {
            self.state.actors[actor].flags |= flag::SWITCHED;
            self.mind_mut(self.state.actors[actor].id).page = page;
        }
        is_first
    }

    pub(super) fn grab(&mut self, actor: usize, who: Who, context: &RuleContext) -> Option<()> {
        let id = Some(self.state.actors[actor]).filter(|actor| !actor.is(flag::GRABBED))?.id;
        let thing = self.within_reach(id, who, context).filter(|_| self.can_hold(id))?;
        self.state.actors[actor].flags |= flag::GRABBED;
        self.hold(id, thing);
        Some(())
    }

    pub(super) fn give(&mut self, id: SpriteId, who: Who, context: &RuleContext) -> Option<()> {
        let thing = self.live_mind(id).holds().filter(|&thing| self.is_partner(thing, id))?;
        self.within_reach(id, who, context).map(|taker| self.hold(taker, thing))
    }

    pub(super) fn drop_load(&mut self, id: SpriteId) -> Option<()> {
        self.live_mind(id).holds().map(|_| self.let_go(id))
    }

    pub(crate) fn propose(&mut self, index: usize, change: ProposalKind, value: Index, source: Source) -> bool {
        let barred = flag::DYING | if change == ProposalKind::Jump { flag::HELD } else { 0 };
        if self.state.actors[index].is(barred) || !self.state.has_room(self.state.proposals.len(), source) {
            return false;
        }
        let actor = &mut self.state.actors[index];
        if change == ProposalKind::Jump {
            (actor.flags, actor.go) = (actor.flags | flag::JUMPS, Direction::Resting);
        }
        let rank = if self.rules.earliest.contains(actor.kind) { source.rank() } else { 0 };
        self.state.proposals.push(Proposal { actor: index as Index, change, rank, value, slides: false });
        self.state.recorder.note_proposal(change, value);
        true
    }

    fn can_hold(&self, id: SpriteId) -> bool {
        self.state.grid[id].life != Life::Dying && self.live_mind(id).held_by().is_none()
    }

    /// The other sprite of that name, if it is within one tile and not held.
    fn within_reach(&self, id: SpriteId, who: Who, context: &RuleContext) -> Option<SpriteId> {
        let position = |id: SpriteId| self.state.grid.position(self.state.grid[id].cell());
        let other = self.evaluation(context).named(who).sprite()?;
        (other != id && position(id).distance(position(other)) <= 1 && self.can_hold(other)).then_some(other)
    }

    fn hold(&mut self, holder: SpriteId, thing: SpriteId) {
        self.let_go(holder);
        self.let_go(thing);
        self.mind_mut(holder).hands = Hands::Holds(thing);
        self.mind_mut(thing).hands = Hands::HeldBy(holder);
        let actor = self.actor_for(thing);
        let actor = &mut self.state.actors[actor];
        (actor.flags, actor.go) = (actor.flags | flag::HELD, Direction::Resting);
    }

    /// Parts a sprite from what it holds or is held by.
    pub(crate) fn let_go(&mut self, id: SpriteId) {
        if let Some(other) = self.live_mind(id).partner() {
            if self.is_partner(other, id) {
                self.mind_mut(other).hands = Hands::Empty;
            }
            self.mind_mut(id).hands = Hands::Empty;
        }
    }

    /// Whether a sprite is still there, and holds the other or is held by it. An app may have despawned it.
    pub(crate) fn is_partner(&self, id: SpriteId, of: SpriteId) -> bool {
        self.state.grid.slot(id).is_some()
            && matches!(
                (self.live_mind(id).hands, self.live_mind(of).hands),
                (Hands::Holds(a), Hands::HeldBy(b)) | (Hands::HeldBy(a), Hands::Holds(b)) if (a, b) == (of, id)
            )
    }

    pub(super) fn say(&mut self, actor: usize, text: &str) -> bool {
        if self.state.actors[actor].is(flag::SPOKE | flag::DYING) {
            return false;
        }
        let draft = self.draft(actor);
        let mind = &mut self.state.drafts[draft].mind;
        mind.voice = match mind.speech() {
            None => Voice::Begun,
            Some(said) if self.state.texts.get(said) == text && mind.speech_left <= 1 => Voice::Speaking,
            Some(_) => return false,
        };
        (mind.text, mind.speech_left) = (self.state.texts.intern(text), self.game.speech_rounds);
        self.state.actors[actor].flags |= flag::SPOKE;
        true
    }

    /// Whether the center's later rules are to be skipped.
    #[inline]
    pub(crate) fn has_switched(&self, context: &RuleContext) -> bool {
        let center = context.center().and_then(|id| self.state.actor_of(id));
        !matches!(context.site.purpose, DrawPurpose::Push | DrawPurpose::Smash)
            && center.is_some_and(|actor| actor.is(flag::SWITCHED))
    }

    /// Notes that a `once` rule matches, and tells whether it may fire.
    pub(crate) fn still_unspent(&mut self, flag: u64, context: &RuleContext) -> bool {
        let Some(id) = context.center() else {
            self.state.requests.matched |= flag;
            return self.state.memory.spent & flag == 0;
        };
        let actor = self.actor_for(id);
        let Some(draft) = self.draft_for(actor, context.source) else { return false };
        self.state.drafts[draft].matched |= flag;
        self.state.has_minds = true;
        self.read().mind(id).spent & flag == 0
    }

    pub(crate) fn spend_once(&mut self, flag: u64, context: &RuleContext) {
        match context.center() {
            Some(id) => self.mind_mut(id).spent |= flag,
            None => self.state.requests.spent |= flag,
        }
    }
}
