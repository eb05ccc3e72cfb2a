//! The sets of tokens and of states in a vocabulary.

use lr_core::Random;
use lr_runtime::__private as runtime;

use super::byte_strings;
use crate::vocabulary::bits;

#[test]
fn a_set_has_its_members_and_no_others() {
    let mut random = Random::new(2);
    for size in 0..40 {
        let members: Vec<_> = (0..size).map(|_| random.below(size * size)).collect();
        let [bytes] = byte_strings(bits(members.iter().copied()));
        let set = runtime::Bits(bytes);
        // These go past the last byte.
        for id in 0..2000 {
            let is_member = members.contains(&id.into());
            assert_eq!(set.has_token(runtime::TokenId(id)), is_member);
            assert_eq!(set.has_state(runtime::StateId(id)), is_member);
        }
    }
}
