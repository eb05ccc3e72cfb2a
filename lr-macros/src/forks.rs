//! What `#[lookahead]` and `#[glr]` add to a parser: its forks, the cells with several actions.

use std::collections::BTreeMap;

use lr_core::{Action, Choice, Conflict, Table};
use lr_syntax::model::Model;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::automaton::Automaton;
use crate::code::{emit, parse};
use crate::tables::Tables;
use crate::values::Reducers;

const IMPORTS: &str = "use __lr::{Action::*, Choice::*, Fork, ProductionId, StateId, TokenId};";

pub enum Forks {
    /// The parser has neither attribute.
    Absent,
    /// The text of the runtime's `Decisions`, unless one token decides everything.
    Lookahead(Option<String>),
    Generalized {
        /// The automaton before any reshaping, so that forests show every rule.
        tables: Tables,
        /// The text of the other fields of the runtime's `Glr`.
        fields: String,
        has_forks: bool,
    },
}

impl Forks {
    /// Also puts an error in `automaton` at each fork, which is where the runtime looks for one.
    pub fn new(
        model: &Model,
        table: &Table,
        automaton: &mut Automaton,
        reducers: &Reducers,
    ) -> Self {
        let options = &model.header.options;
        let mut forks = String::new();
        let mut add = |conflict: &Conflict, actions: &[Action]| {
            automaton.forbid(conflict.state, conflict.token);
            let actions: Vec<_> = actions.iter().map(|&action| action_text(action)).collect();
            let (state, token) = (conflict.state.index(), conflict.token.index());
            emit!(
                forks,
                "Fork(StateId({state}),TokenId({token}),&[{}]),",
                actions.join(",")
            );
        };
        if options.lookahead.is_some() {
            let mut choices = String::new();
            for decision in table.decisions() {
                let mut actions = decision.conflict.actions();
                actions.retain(|&action| can_choose(&decision.choice, action));
                add(&decision.conflict, &actions);
                emit!(choices, "{},", choice_text(&decision.choice));
            }
            let text = format!(
                "{{ {IMPORTS} __lr::Decisions {{ forks: &[{forks}], choices: &[{choices}] }} }}"
            );
            return Self::Lookahead((!forks.is_empty()).then_some(text));
        }
        if options.glr.is_none() {
            return Self::Absent;
        }
        for conflict in table.conflicts() {
            // There are none where a nonassociative level forbids the token.
            let actions = table.actions(conflict.state, conflict.token);
            if !actions.is_empty() {
                add(conflict, &actions);
            }
        }
        Self::Generalized {
            tables: Tables::new(&model.grammar, automaton, reducers, &[]),
            fields: format!(
                "forks: {{ {IMPORTS} &[{forks}] }}, {}",
                forest_fields(model, table)
            ),
            has_forks: !forks.is_empty(),
        }
    }

    /// What stands in for the forks of a grammar with errors, so that its API can be checked.
    pub fn placeholder(model: &Model) -> Self {
        match model.header.options.glr {
            Some(_) => Self::Generalized {
                tables: Tables::default(),
                fields: "forks: &[], labels: &[], names: &[], preferred: &[]".to_owned(),
                has_forks: false,
            },
            None => Self::Absent,
        }
    }

    /// The body of `Grammar::run`, if there is a fork. The parser then runs on tables, and its
    /// states must keep the numbers that they have in the table.
    pub fn run(&self) -> Option<TokenStream> {
        match self {
            Self::Lookahead(Some(_)) => Some(quote! {
                __lr::run_with_lookahead::<Self, _, _, _, _>(&__LR_DECISIONS, values, arguments, states, start, source)
            }),
            Self::Generalized {
                has_forks: true, ..
            } => Some(quote! {
                __lr::run_generalized::<Self, _, _, _, _>(values, arguments, states, start, source)
            }),
            _ => None,
        }
    }

    pub fn emit(&self, model: &Model) -> TokenStream {
        let name = &model.header.name;
        match self {
            Self::Absent => quote!(impl __lr::Stepwise for #name {}),
            Self::Lookahead(None) => quote!(),
            Self::Lookahead(Some(decisions)) => parse(&format!(
                "static __LR_DECISIONS: __lr::Decisions = {decisions};"
            )),
            Self::Generalized { tables, fields, .. } => {
                let (tables, fields) =
                    (tables.emit(&quote!(*__LR_VOCABULARY_OF_GLR)), parse(fields));
                quote! {
                    const __LR_VOCABULARY_OF_GLR: &__lr::Vocabulary = __LR_TABLES.vocabulary;
                    impl __lr::Generalized for #name {
                        const GLR: &'static __lr::Glr = { #tables &__lr::Glr { tables: __LR_TABLES, #fields } };
                    }
                }
            }
        }
    }
}

fn forest_fields(model: &Model, table: &Table) -> String {
    let grammar = &model.grammar;
    let (mut labels, mut names, mut preferred) = (String::new(), String::new(), String::new());
    let mut known = BTreeMap::new();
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
    format!("labels: &[{labels}], names: &[{names}], preferred: &[{preferred}]")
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
    let mut counts = BTreeMap::<&str, usize>::new();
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
