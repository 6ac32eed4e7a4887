//! Part of the apply step: picking one of several paints for a tile, or of several jumps, kinds or colors for a sprite.

use crate::{
    Color, Notice, SpriteKindId,
    engine::{
        Round, WriteBoard,
        state::{Cell, DrawPurpose, DrawSite, ProposalKind, flag},
    },
    index::NONE,
    sorting::Sort,
};

impl<H: WriteBoard> Round<'_, H> {
    /// Gives each painted tile one of its paints.
    pub(crate) fn apply_paints(&mut self) {
        let mut paints = core::mem::take(&mut self.state.paints);
        paints.put_in_order();
        for options in paints.chunk_by(|first, second| first.0 == second.0) {
            let cell = options[0].0;
            let site = DrawSite { purpose: DrawPurpose::Paint, cell: cell.index() as u32, detail: 0 };
            let alike = options[0] == options[options.len() - 1];
            let background = options[if alike { 0 } else { self.state.draw(site, options.len()) }].1;
            if self.state.grid.paint(cell, background) {
                let position = self.state.grid.position(cell);
                self.host.paint(position, background);
                self.state.notify(Notice::Painted { position, background });
            }
        }
        self.state.paints = paints;
    }

    /// Picks one jump, kind, color and glow for each sprite that was sent any.
    pub(crate) fn resolve_proposals(&mut self) {
        let mut proposals = core::mem::take(&mut self.state.proposals);
        proposals.put_in_order_of(|it| (self.state.order(it.actor), it.change, it.rank, it.value));
        for all in proposals.chunk_by(|first, second| (first.actor, first.change) == (second.actor, second.change)) {
            let options = &all[..all.partition_point(|option| option.rank == all[0].rank)];
            let (index, change) = (options[0].actor as usize, options[0].change);
            let site = DrawSite {
                purpose: DrawPurpose::Proposal,
                cell: self.state.actors[index].cell.index() as u32,
                detail: change as u32,
            };
            let alike = options[0].value == options[options.len() - 1].value;
            let value = options[if alike { 0 } else { self.state.draw(site, options.len()) }].value;
            let color = (value != NONE).then_some(Color::new(value as u8));
            let actor = &mut self.state.actors[index];
            match (change, self.state.drafts.get_mut(actor.draft as usize)) {
                (ProposalKind::Jump, _) => {
                    self.state.grid.replace_arrival(core::mem::replace(&mut actor.to, Cell(value)), NONE);
                    actor.flags |=
                        if options.iter().any(|it| it.slides && it.value == value) { flag::SLIDES } else { 0 };
                }
                (ProposalKind::Become, Some(draft)) => draft.kind = SpriteKindId(value as u8),
                (ProposalKind::Color, Some(draft)) => draft.mind.look.color = color,
                (ProposalKind::Glow, Some(draft)) => draft.mind.look.glow = color,
                (_, None) => {}
            }
            self.state.recorder.note_winner(actor.id, change, value);
        }
        self.state.proposals = proposals;
    }
}
