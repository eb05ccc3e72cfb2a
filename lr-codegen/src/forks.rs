//! What `#[lookahead]` and `#[glr]` add to a parser: its forks, the cells with several actions.

use lr_core::sorted::{Arrange, SortedMap};
use lr_core::{Action, DecisionTree, StateId, Table, TokenId};
use lr_syntax::model::{Input, Model};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::automaton::Automaton;
use crate::code::{emit, parse};
use crate::tables::{Tables, TooManyCells};
use crate::values::{Layout, Reducers};

const IMPORTS: &str =
    "use __lr::{Action::*, DecisionTree::*, Fork, ProductionId, StateId, TokenId};";

#[derive(Default)]
pub struct Forks {
    cells: Vec<(StateId, TokenId, Vec<Action>)>,
    /// With `#[lookahead]`: the elements of the runtime's list of decision trees.
    trees: String,
    /// With `#[glr]`: an automaton that skips no reduction, and the other fields of the runtime's `Glr`.
    generalized: Option<(Tables, String)>,
}

impl Forks {
    /// Also tells `automaton` of each fork, for the direct back end.
    pub fn new(
        layout: &Layout,
        table: &Table,
        automaton: &mut Automaton,
        reducers: &Reducers,
    ) -> Result<Self, TooManyCells> {
        let model = layout.model;
        let (options, grammar) = (&model.header.options, &model.grammar);
        let mut this = Self::default();
        let mut add = |state, token, actions: Vec<_>| {
            automaton.fork(state, token, &actions);
            this.cells.push((state, token, actions));
        };
        if options.glr.is_none() {
            for decision in table.decisions() {
                let mut actions = decision.conflict.actions();
                actions.retain(|&action| can_choose(&decision.choice, action));
                add(decision.conflict.state, decision.conflict.token, actions);
                emit!(this.trees, "{},", tree_text(&decision.choice));
            }
            return Ok(this);
        }
        for conflict in table.conflicts() {
            // There are none where a nonassociative level forbids the token.
            let actions = table.actions(conflict.state, conflict.token);
            if !actions.is_empty() && Some(conflict.token) != grammar.error_token() {
                add(conflict.state, conflict.token, actions);
            }
        }
        // With hidden left recursion, lookaheads that are too wide can have a wrong token call for
        // empty reductions for ever. The graph copes with that, so each becomes a fork of one action.
        if table.endless_reduction(grammar).is_some() {
            for state in table.states() {
                let reductions = table.reductions(state).iter();
                let empty =
                    reductions.filter(|(production, _)| grammar.symbols(*production).is_empty());
                for token in empty.flat_map(|(_, tokens)| tokens.iter()) {
                    if let actions @ [_] = &table.actions(state, token)[..] {
                        add(state, token, actions.to_vec());
                    }
                }
            }
            this.cells
                .arrange_by_key(|&(state, token, _)| (state, token));
        }
        if !this.cells.is_empty() {
            // An empty symbol may start a longer one, whose span then starts at the next token.
            automaton.read_before_empty_reductions(grammar);
        }
        let mut plain = automaton.clone();
        this.forbid(&mut plain);
        let tables = Tables::new(grammar, &plain, reducers)?;
        this.generalized = Some((tables, forest_fields(model, table)));
        Ok(this)
    }

    /// What stands in for the forks of a grammar with errors, so that its API can be checked.
    pub fn placeholder(model: &Model) -> Self {
        let fields = "labels: &[], names: &[], preferred: &[], outlines: &[]";
        let generalized =
            (model.header.options.glr).map(|_| (Tables::default(), fields.to_owned()));
        Self {
            generalized,
            ..Self::default()
        }
    }

    /// Puts an error in each fork's cell, which is how the tables mark one.
    pub fn forbid(&self, automaton: &mut Automaton) {
        for &(state, token, _) in &self.cells {
            automaton.forbid(state, token);
        }
    }

    /// If so, the tables must leave the states the numbers that they have in the table.
    pub fn names_states(&self) -> bool {
        !self.cells.is_empty() || self.generalized.is_some()
    }

    /// An expression for the field `forks` of the runtime's `Tables`.
    pub fn list(&self) -> TokenStream {
        if self.cells.is_empty() {
            return quote!(&[]);
        }
        let mut list = String::new();
        for (state, token, actions) in &self.cells {
            let actions: Vec<_> = actions.iter().map(|&action| action_text(action)).collect();
            let (state, token, actions) = (state.index(), token.index(), actions.join(","));
            emit!(
                list,
                "Fork(StateId({state}),TokenId({token}),&[{actions}]),"
            );
        }
        parse(&format!(
            "{{ {IMPORTS} static __LR_FORKS: &[Fork] = &[{list}]; __LR_FORKS }}"
        ))
    }

    /// The items of `Grammar` that say what resolves the forks.
    pub fn choice(&self, model: &Model) -> TokenStream {
        let name = &model.header.name;
        let lexer = match &model.input {
            Input::Text(_) => quote!(__LrLexer),
            Input::Tokens(_) => quote!(__lr::NoLexer<__lr::str>),
        };
        let backlog = |resolver, arguments| {
            (
                quote!(__lr::Backlog<#resolver, __LrHeld, #lexer>),
                quote!(__lr::Backlog::new(<#resolver>::new(#arguments))),
            )
        };
        let (choice_type, choice) = match (self.cells.is_empty(), &self.generalized) {
            (true, _) if !model.has_second_readings() => {
                (quote!(__lr::Deterministic), quote!(__lr::Deterministic))
            }
            (false, Some(_)) => backlog(
                quote!(__lr::Generalizer<__lr::NoChooser>),
                quote!(<#name as __lr::Generalized>::GLR, __lr::NoChooser),
            ),
            _ => {
                let trees = parse(&format!("{IMPORTS} const {{ &[{}] }}", self.trees));
                backlog(quote!(__lr::Lookahead), quote!({ #trees }))
            }
        };
        quote! {
            type Choice<__LrHeld> = #choice_type;

            #[inline(always)]
            fn choice<__LrHeld>() -> Self::Choice<__LrHeld> { #choice }
        }
    }

    /// The implementation of `Generalized`, with `#[glr]`.
    pub fn emit(&self, model: &Model) -> Option<TokenStream> {
        let (name, (tables, fields)) = (&model.header.name, self.generalized.as_ref()?);
        let tables = tables.emit(&quote!(__LR_PARSER.forks), &quote!(*__LR_PARSER.vocabulary));
        let fields = parse(fields);
        Some(quote! {
            const __LR_PARSER: &__lr::Tables = __LR_TABLES;
            impl __lr::Generalized for #name {
                const GLR: &'static __lr::Glr = &__lr::Glr { tables: { #tables __LR_TABLES }, #fields };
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

fn can_choose(choice: &DecisionTree, action: Action) -> bool {
    match choice {
        DecisionTree::Act(chosen) => *chosen == action,
        DecisionTree::Peek(branches) => branches
            .iter()
            .any(|(_, choice)| can_choose(choice, action)),
    }
}

/// The runtime consults a tree only on tokens that can come, so the commonest branch takes all others.
fn tree_text(choice: &DecisionTree) -> String {
    let branches = match choice {
        DecisionTree::Act(action) => return format!("Act({})", action_text(*action)),
        DecisionTree::Peek(branches) => branches,
    };
    let texts: Vec<_> = branches
        .iter()
        .map(|(token, choice)| (token.index(), tree_text(choice)))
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
