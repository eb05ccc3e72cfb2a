//! The items of the runtime's traits that only `recover` uses.

pub mod exits;
pub mod shortest;
pub mod stand_ins;

use lr_core::Table;
use lr_core::sorted::SortedMap;
use lr_syntax::model::TokenInput;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::automaton::Automaton;
use crate::code::{any_of, emit};
use crate::values::Layout;

/// Items of `Grammar`.
pub fn grammar_items(layout: &Layout, table: &Table, automaton: &Automaton) -> String {
    let exits = exits::expression(layout, table, automaton);
    let discard = (layout.model.grammar.error_token()).map(|_| discard(layout, automaton));
    let discard = discard.unwrap_or_default();
    format!("const EXITS: &'static __lr::Exits = &{exits}; {discard}")
}

fn discard(layout: &Layout, automaton: &Automaton) -> String {
    let mut states_by_cells = SortedMap::<_, Vec<usize>>::new();
    for (index, state) in automaton.states.iter().enumerate() {
        if let Some(symbol) = state.symbol {
            states_by_cells
                .entry(layout.cells(symbol))
                .or_default()
                .push(index);
        }
    }
    let mut arms = String::new();
    for (cells, states) in states_by_cells {
        emit!(arms, "{} => {{", any_of(states));
        for cell in cells {
            emit!(arms, "let _ = __lr_values.{cell}.pop();");
        }
        arms.push('}');
    }
    format!(
        "#[inline] fn discard(__lr_values: &mut Self::Values, __lr_state: __lr::StateId) {{
            match __lr_state.0 {{ {arms} _ => {{}} }}
        }}"
    )
}

/// The method `placeholder` of `FromTokens`, if the grammar has any.
pub fn placeholders(input: &TokenInput, payload: &TokenStream) -> Option<TokenStream> {
    let mut arms = TokenStream::new();
    for arm in &input.arms {
        if let Some(placeholder) = &arm.placeholder {
            let id = Literal::usize_unsuffixed(arm.token.index());
            arms.extend(quote!(#id => #placeholder,));
        }
    }
    (!arms.is_empty()).then(|| {
        quote! {
            #[inline]
            fn placeholder(__lr_token: __lr::TokenId) -> __lr::Option<#payload> {
                __lr::Some(match __lr_token.0 { #arms _ => return __lr::None })
            }
        }
    })
}
