//! What `#[lookahead]` and `#[glr]` add to a parser: its forks, the cells with several actions.

use lr_core::sorted::SortedMap;
use lr_core::{Action, Choice, Conflict, Table};
use lr_syntax::model::{Backend, Model};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::automaton::Automaton;
use crate::code::{emit, parse};
use crate::tables::{Tables, TooManyCells};
use crate::values::{Layout, Reducers};
use crate::vocabulary;

const IMPORTS: &str = "use __lr::{Action::*, Choice::*, Fork, ProductionId, StateId, TokenId};";

#[derive(Default)]
pub struct Forks {
    kind: Kind,
    /// The elements of the runtime's list of forks.
    list: String,
    /// The automaton before any reshaping, unless the parser's own will do.
    tables: Option<Tables>,
    /// The vocabulary of those tables, unless the parser's own will do.
    vocabulary: Option<String>,
    origins: String,
}

#[derive(Default)]
enum Kind {
    #[default]
    Stepwise,
    /// With the elements of the runtime's list of choices.
    Lookahead(String),
    /// With the other fields of the runtime's `Glr`.
    Generalized(String),
}

impl Forks {
    /// Also marks each fork in `automaton`, in the way that `backend` looks for one.
    pub fn new(
        layout: &Layout,
        table: &Table,
        backend: Backend,
        automaton: &mut Automaton,
        reducers: &Reducers,
    ) -> Result<Self, TooManyCells> {
        let model = layout.model;
        let (options, grammar) = (&model.header.options, &model.grammar);
        let mut forks: Vec<(&Conflict, Vec<Action>)> = Vec::new();
        let kind = if options.lookahead.is_some() {
            let mut choices = String::new();
            for decision in table.decisions() {
                let mut actions = decision.conflict.actions();
                actions.retain(|&action| can_choose(&decision.choice, action));
                forks.push((&decision.conflict, actions));
                emit!(choices, "{},", choice_text(&decision.choice));
            }
            Kind::Lookahead(choices)
        } else if options.glr.is_some() {
            for conflict in table.conflicts() {
                // There are none where a nonassociative level forbids the token.
                let actions = table.actions(conflict.state, conflict.token);
                if !actions.is_empty() && Some(conflict.token) != grammar.error_token() {
                    forks.push((conflict, actions));
                }
            }
            Kind::Generalized(forest_fields(model, table))
        } else {
            return Ok(Self::default());
        };

        let is_generalized = matches!(kind, Kind::Generalized(_));
        let is_direct = backend == Backend::Direct && !forks.is_empty();
        let mut copy = is_direct.then(|| Automaton::new(grammar, table));
        let mut list = String::new();
        for (Conflict { state, token, .. }, actions) in &forks {
            if is_direct {
                automaton.fork(*state, *token, actions);
            }
            copy.as_mut().unwrap_or(automaton).forbid(*state, *token);
            let actions: Vec<_> = actions.iter().map(|&action| action_text(action)).collect();
            let (state, token, actions) = (state.index(), token.index(), actions.join(","));
            emit!(
                list,
                "Fork(StateId({state}),TokenId({token}),&[{actions}]),"
            );
        }
        if is_direct && is_generalized {
            // An empty symbol may start a longer one, whose span then starts at the next token.
            automaton.read_before_empty_reductions(grammar);
        }

        // A forest shows every rule, so it cannot come from tables that skip some.
        let plain = (is_direct || is_generalized).then(|| copy.as_ref().unwrap_or(automaton));
        let names_states = vocabulary::rule_labels::are_used(model);
        let tables = plain.map(|plain| Tables::new(grammar, plain, reducers, &[]));
        Ok(Self {
            kind,
            list,
            tables: tables.transpose()?,
            vocabulary: (plain.filter(|_| names_states))
                .map(|plain| vocabulary::expression(model, &layout.classes, Some((table, plain)))),
            origins: String::new(),
        })
    }

    /// What stands in for the forks of a grammar with errors, so that its API can be checked.
    pub fn placeholder(model: &Model) -> Self {
        let fields = "labels: &[], names: &[], preferred: &[], outlines: &[]";
        let kind = (model.header.options.glr).map(|_| Kind::Generalized(fields.to_owned()));
        Self {
            kind: kind.unwrap_or_default(),
            ..Self::default()
        }
    }

    /// If not, the table back end must leave its states the numbers that they have in the table.
    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// Learns which state each of the parser's stands for, once they are final.
    pub fn trace(&mut self, automaton: &Automaton) {
        let origins = || automaton.states.iter().map(|state| state.origin);
        if self.tables.is_some() && !origins().eq(automaton.ids()) {
            origins().for_each(|origin| emit!(self.origins, "{},", origin.index()));
        }
    }

    /// The body of `Grammar::run`, if there is a fork. It goes on to `Grammar::run_forking`.
    pub fn run(&self) -> Option<TokenStream> {
        (!self.is_empty()).then(|| match self.kind {
            Kind::Lookahead(_) => quote! {
                __lr::run_with_lookahead::<Self, _, _, _, _>(&__LR_DECISIONS, __lr_values, __lr_arguments, __lr_states, __lr_start, __lr_source)
            },
            _ => quote! {
                __lr::run_generalized::<Self, _, _, _, _>(__lr_values, __lr_arguments, __lr_states, __lr_start, __lr_source)
            },
        })
    }

    pub fn emit(&self, model: &Model) -> TokenStream {
        let name = &model.header.name;
        match &self.kind {
            Kind::Stepwise => quote!(impl __lr::Stepwise for #name {}),
            Kind::Lookahead(_) if self.is_empty() => quote!(),
            Kind::Lookahead(choices) => {
                let (table, choices) = (self.table(), parse(&format!("{IMPORTS} &[{choices}]")));
                quote! {
                    static __LR_DECISIONS: __lr::Decisions =
                        __lr::Decisions { table: #table, choices: { #choices } };
                }
            }
            Kind::Generalized(fields) => {
                let (table, fields) = (self.table(), parse(fields));
                quote! {
                    impl __lr::Generalized for #name {
                        const GLR: &'static __lr::Glr = &__lr::Glr { table: #table, #fields };
                    }
                }
            }
        }
    }

    /// An expression of the runtime's type `ForkTable`.
    fn table(&self) -> TokenStream {
        let vocabulary = self.vocabulary.as_deref();
        let vocabulary = parse(vocabulary.unwrap_or("*__LR_PARSER.vocabulary"));
        let tables = self.tables.as_ref().map(|tables| tables.emit(&vocabulary));
        let forks = parse(&format!("{IMPORTS} &[{}]", self.list));
        let origins = parse(&self.origins);
        quote!({
            const __LR_PARSER: &__lr::Tables = __LR_TABLES;
            __lr::ForkTable {
                tables: { #tables __LR_TABLES },
                forks: { #forks },
                parser: __LR_PARSER,
                origins: &[#origins],
            }
        })
    }
}

fn forest_fields(model: &Model, table: &Table) -> String {
    let grammar = &model.grammar;
    let (mut labels, mut names, mut preferred) = (String::new(), String::new(), String::new());
    let mut known = SortedMap::new();
    for state in table.states() {
        let (symbol, fresh) = (table.accessing_symbol(state), known.len());
        let label = known.entry(symbol).or_insert_with(|| {
            emit!(
                names,
                "{},",
                Literal::string(symbol.map_or("", |symbol| grammar.symbol_name(symbol)))
            );
            fresh
        });
        emit!(labels, "{label},");
    }
    for (index, _) in model
        .productions
        .iter()
        .enumerate()
        .filter(|(_, production)| production.preferred)
    {
        emit!(preferred, "__lr::ProductionId({index}),");
    }
    let outlines = outlines(model);
    format!(
        "labels: &[{labels}], names: &[{names}], preferred: &[{preferred}], outlines: &[{outlines}]"
    )
}

/// The elements of the runtime's list of `Outline`s: all productions of each rule into which an
/// alternative with `#[prefer]` is inlined.
fn outlines(model: &Model) -> String {
    let grammar = &model.grammar;
    let mut is_outlined = vec![false; grammar.rule_count()];
    for (id, production) in grammar.productions().zip(&model.productions) {
        let mut inner = production.parts.iter().skip(1);
        is_outlined[grammar.rule_of(id).index()] |= inner.any(|part| part.preferred);
    }
    let mut code = String::new();
    for (id, production) in grammar.productions().zip(&model.productions) {
        if is_outlined[grammar.rule_of(id).index()] {
            emit!(code, "__lr::Outline(__lr::ProductionId({}), &[", id.index());
            for part in &production.parts {
                emit!(
                    code,
                    "__lr::Part {{ choice: {}, depth: {}, end: {}, is_preferred: {} }},",
                    part.choice.0,
                    part.depth,
                    part.stretch.end.0,
                    part.preferred,
                );
            }
            code += "]),";
        }
    }
    code
}

fn action_text(action: Action) -> String {
    match action {
        Action::Shift(target) => format!("Shift(StateId({}))", target.index()),
        Action::Reduce(production) => format!("Reduce(ProductionId({}))", production.index()),
        Action::Accept => "Accept".to_owned(),
        Action::Error => "Error".to_owned(),
    }
}

fn can_choose(choice: &Choice, action: Action) -> bool {
    match choice {
        Choice::Act(chosen) => *chosen == action,
        Choice::Peek(branches) => branches
            .iter()
            .any(|(_, choice)| can_choose(choice, action)),
    }
}

/// The runtime consults a tree only on tokens that can come, so the commonest branch takes all others.
fn choice_text(choice: &Choice) -> String {
    let branches = match choice {
        Choice::Act(action) => return format!("Act({})", action_text(*action)),
        Choice::Peek(branches) => branches,
    };
    let texts: Vec<_> = branches
        .iter()
        .map(|(token, choice)| (token.index(), choice_text(choice)))
        .collect();
    let mut counts = SortedMap::<&str, usize>::new();
    for (_, text) in &texts {
        *counts.entry(text).or_default() += 1;
    }
    let commonest = counts
        .into_iter()
        .max_by_key(|&(_, count)| count)
        .map_or("Act(Error)", |(text, _)| text);
    let mut others = String::new();
    for (token, text) in texts.iter().filter(|(_, text)| text != commonest) {
        emit!(others, "(TokenId({token}),{text}),");
    }
    format!("Peek(&[{others}],&{commonest})")
}
