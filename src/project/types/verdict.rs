//! What a type checker said about one use, in a form that borrows nothing.

use super::checker::{Choice, Meaning, Place};
use crate::project::Project;
use crate::symbols::query::{Reach, Viewer, Viewpoint};
use crate::symbols::resolve::{Answer, Graph, InFile, Resolver, Sought, TypedAnswer};
use crate::symbols::{SymbolId, UseId};

/// A use that is left to the scopes has none.
#[derive(Clone)]
pub(in crate::project) struct Verdict {
    /// Where the name is looked up, in order. Empty if that is where the scopes look.
    pub(in crate::project) views: Box<[Viewpoint]>,
    pub(in crate::project) outcome: Outcome,
}

#[derive(Clone)]
pub(in crate::project) enum Outcome {
    LookedUp(Answer),
    Chosen(InFile<SymbolId>),
    Undeclared,
    Unknown,
    Panicked(String),
}

impl Verdict {
    pub(super) fn without_views(outcome: Outcome) -> Self {
        Self { views: Box::default(), outcome }
    }

    pub(in crate::project) fn symbol(&self) -> Option<InFile<SymbolId>> {
        match &self.outcome {
            Outcome::LookedUp(answer) => answer.symbol(),
            Outcome::Chosen(symbol) => Some(*symbol),
            _ => None,
        }
    }

    pub(in crate::project) fn answer(&self) -> Answer {
        match &self.outcome {
            Outcome::LookedUp(answer) => answer.clone(),
            _ => self.symbol().map_or(Answer::Dynamic, Answer::Found),
        }
    }

    pub(in crate::project) fn typed_answer(&self) -> TypedAnswer {
        match self.outcome {
            Outcome::Undeclared => TypedAnswer::Undeclared,
            _ => TypedAnswer::Is(self.answer()),
        }
    }

    /// Whether an earlier failure may have kept the name from one of its views.
    pub(in crate::project) fn is_uncertain(
        &self,
        resolver: &Resolver<'_>,
        used: InFile<UseId>,
    ) -> bool {
        let viewer = used.file.with(resolver.records(used.file).scope_of(used.id));
        let is_uncertain = |view: &Viewpoint| match view.reach {
            Reach::Lexical(site) => resolver.is_uncertain_around(view.file.with(site.scope), None),
            Reach::Members(module) => {
                resolver.is_uncertain_in(vec![resolver.container(module, viewer)], viewer, None)
            }
            Reach::Everywhere | Reach::Nowhere => false,
        };
        matches!(self.outcome, Outcome::LookedUp(_)) && self.views.iter().any(is_uncertain)
    }

    /// Whether it would still hold `after` a rename.
    ///
    /// The checker cannot be asked, as its trees have the old names. So its look-ups are made again.
    /// A view that finds something new counts against it even if an earlier view hides that, for
    /// the language may rank the two as equals.
    pub(in crate::project) fn survives(
        &self,
        [before, after]: [&Resolver<'_>; 2],
        used: InFile<UseId>,
    ) -> bool {
        let [was, is] = [before, after].map(|resolver| match &*self.views {
            [] => vec![resolver.explain_without_choice(used)],
            views => look_up_in_each(resolver, views, used).collect(),
        });
        let is_within = |(is, was): (&Answer, &Answer)| {
            is.candidates().iter().all(|symbol| was.candidates().contains(symbol))
        };
        let finds_nothing_new = is.iter().zip(&was).all(is_within);
        let [was, is] = [was, is].map(first_found);
        match self.outcome {
            Outcome::LookedUp(_) => finds_nothing_new && was.candidates() == is.candidates(),
            Outcome::Chosen(symbol) if was.candidates().contains(&symbol) => {
                finds_nothing_new && is.candidates().contains(&symbol)
            }
            // The checker overruled the scopes, so what they find is beside the point.
            Outcome::Chosen(_) => finds_nothing_new || self.views.is_empty(),
            Outcome::Unknown if !self.views.is_empty() => finds_nothing_new,
            Outcome::Undeclared => finds_nothing_new,
            Outcome::Unknown | Outcome::Panicked(_) => true,
        }
    }
}

impl<T> Project<T> {
    /// Does the look-up that `meaning` asks for. Panics if the checker broke a rule.
    pub(super) fn verdict_from(
        &self,
        meaning: Meaning<'_, T>,
        used: InFile<UseId>,
    ) -> Option<Verdict> {
        let looked_up = match meaning.place {
            Place::Scopes => self.verdict_of_qualifier(used),
            Place::MembersOf(owner) => Some(self.look_in_members(owner.place_in(self), used)),
            Place::Views(views) => {
                Some(self.look_in(views.iter().flat_map(|view| view.viewpoints_in(self)), used))
            }
        };
        let outcome = match meaning.choice {
            Choice::LookUpOrUnknown if self.finds_nothing(looked_up.as_ref(), used) => {
                Outcome::Unknown
            }
            Choice::LookUp | Choice::LookUpOrUnknown => {
                return looked_up.inspect(|it| self.assert_findable(it.symbol(), used));
            }
            Choice::Symbol(symbol)
                if self.is_renamed_overload(symbol.place_in(self), looked_up.as_ref(), used) =>
            {
                return looked_up;
            }
            Choice::Symbol(symbol) => Outcome::Chosen(symbol.place_in(self)),
            Choice::Undeclared => Outcome::Undeclared,
            Choice::Unknown => Outcome::Unknown,
        };
        let verdict = Verdict { views: looked_up.map(|it| it.views).unwrap_or_default(), outcome };
        self.assert_findable(verdict.symbol(), used);
        Some(verdict)
    }

    /// For the `b` of `a.b`, what follows from a verdict on `a`.
    pub(super) fn verdict_of_qualifier(&self, used: InFile<UseId>) -> Option<Verdict> {
        let left = self.unit(used.file).records.qualifier_of(used.id)?.as_use()?;
        Some(match self.verdict(used.file.with(left))?.symbol() {
            Some(owner) => self.look_in_members(owner, used),
            None => Verdict::without_views(Outcome::Unknown),
        })
    }

    /// Whether `symbol` is one of the overloads that `used` finds through an alias of another name. A
    /// search for its references would miss that use, so the use keeps them all as its meaning.
    fn is_renamed_overload(
        &self,
        symbol: InFile<SymbolId>,
        looked_up: Option<&Verdict>,
        used: InFile<UseId>,
    ) -> bool {
        let in_scopes = || Resolver::new(self).explain(used);
        !self.has_name_of(used, symbol)
            && looked_up.map_or_else(in_scopes, Verdict::answer).candidates().contains(&symbol)
    }

    fn has_name_of(&self, used: InFile<UseId>, symbol: InFile<SymbolId>) -> bool {
        let (unit, meant) = (self.unit(used.file), self.unit(symbol.file).written_text(symbol.id));
        let key = unit.records.key_of(used.id);
        unit.find_key(meant, key.namespace) == Some(key)
    }

    fn finds_nothing(&self, looked_up: Option<&Verdict>, used: InFile<UseId>) -> bool {
        let in_scopes = || Resolver::new(self).explain(used);
        looked_up.map_or_else(in_scopes, Verdict::answer).candidates().is_empty()
    }

    fn look_in_members(&self, owner: InFile<SymbolId>, used: InFile<UseId>) -> Verdict {
        let resolver = Resolver::new(self);
        let members = resolver.members_of(owner);
        if members.is_none() && resolver.has_lost_members(owner) {
            return Verdict::without_views(Outcome::Unknown);
        }
        let namespace = resolver.records(used.file).key_of(used.id).namespace;
        self.look_in([Viewpoint::of_members(owner.file, members).in_namespace(namespace)], used)
    }

    fn look_in(&self, views: impl IntoIterator<Item = Viewpoint>, used: InFile<UseId>) -> Verdict {
        let resolver = Resolver::new(self);
        let viewer = Viewer::Scope(used.file.with(resolver.records(used.file).scope_of(used.id)));
        let seen_by_use = |view: Viewpoint| match (view.reach, view.viewer) {
            (Reach::Members(_), Viewer::Default) => view.seen_by(viewer),
            _ => view,
        };
        let mut views = Vec::from_iter(views.into_iter().map(seen_by_use));
        if views.is_empty() {
            views.push(Viewpoint::of_members(used.file, None));
        }
        let answer = first_found(look_up_in_each(&resolver, &views, used));
        Verdict { views: views.into(), outcome: Outcome::LookedUp(answer) }
    }

    /// A search for the references of a symbol asks only about some uses. Any other would be missed.
    fn assert_findable(&self, symbol: Option<InFile<SymbolId>>, used: InFile<UseId>) {
        let Some(symbol) = symbol else { return };
        let (home, unit) = (self.unit(symbol.file), self.unit(used.file));
        let key = unit.records.key_of(used.id);
        let (name, meant) = (unit.names.text(key.name), home.written_text(symbol.id));
        assert!(
            self.has_name_of(used, symbol),
            "a use of `{name}` cannot mean `{meant}`, which is another name",
        );
        assert!(
            symbol.file == used.file
                || unit.records.qualifier_of(used.id).is_some()
                || self.home_if_local(symbol).is_none(),
            "a use of `{name}` needs a qualifier to mean a local of another file",
        );
    }
}

fn look_up_in_each(
    resolver: &Resolver<'_>,
    views: &[Viewpoint],
    used: InFile<UseId>,
) -> impl Iterator<Item = Answer> {
    let unit = resolver.unit(used.file);
    let name = Sought::new(unit, used.file.with(unit.records.key_of(used.id)));
    views
        .iter()
        .map(move |view| view.lookup(resolver, Sought { namespace: view.namespace, ..name }))
}

/// The first of the `answers` that finds something, or else the first that says why it does not.
pub(in crate::project) fn first_found(answers: impl IntoIterator<Item = Answer>) -> Answer {
    let mut failure = Answer::Missing;
    for answer in answers {
        if !answer.candidates().is_empty() {
            return answer;
        } else if failure == Answer::Missing {
            failure = answer;
        }
    }
    failure
}
