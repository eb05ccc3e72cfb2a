// Written by a test in compiled.rs.

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    parser Random0;
    token T0: () = r"a(([^b ]|\s))+( )*";
    #[ignore_case] token T1: () = r"(a)*é";
    token T2: () = r"[ab ]";
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T0 => 0, T1 => 1, T2 => 2, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    parser Random1;
    token T0: () = "É😀";
    token T1: () = "B0";
    token T2: () = r"(?i:k)b";
    token T3: () = r"é([^a])*";
    token T4: () = r"\s((é[^é]){2,}){1,3}";
    token T5: () = r"[^ ]+";
    #[ignore_case] skip r" ([a-zA-Z0-9_])*";
    token T7: () = "BbbabBBabaaBbBB";
    token T8: () = r"(?s).";
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T0 => 0, T1 => 1, T2 => 2, T3 => 3, T4 => 4, T5 => 5, T7 => 7, T8 => 8, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    parser Random2;
    token T0: () = r"b(((é)*)?){1,3}";
    token T1: () = "b";
    token T2: () = r"é(?s:.)";
    token T3: () = "a";
    #[ignore_case] token T4: () = r"(((0)*)+|(é|é)0[a-z])0";
    token T5: () = r"(?s).";
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T0 => 0, T1 => 1, T2 => 2, T3 => 3, T4 => 4, T5 => 5, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    #[bytes]
    parser Random3;
    #[push(inner)] token T0: () = r"[a-z]+";
    #[push(inner)] token T1: () = r"((a){1,3}([ !#%0Aacegk])*|(((?i:k))+?)+)\s";
    #[ignore_case] #[push(inner)] token T2: () = "baaabbBab";
    token T3: () = r"[^b ](b)*";
    token T4: () = "😀";
    #[push(inner)] token T5: () = r"([^b ]0b|( \xC3){1,3})(?u:[aé😀])";
    #[push(inner)] token T6: () = r"(?s).";
    mode inner {
        #[pop] token T7: () = r"[abAB]+0?";
        #[ignore_case] token T8: () = "aK";
        #[ignore_case] token T9: () = "\0bB";
        #[ignore_case] token T10: () = "bb";
        token T11: () = r"[^ ]+";
        token T12: () = "B";
        #[pop] skip r"(é)*\w";
        token T14: () = r"(?s).";
    }
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T0 => 0, T1 => 1, T2 => 2, T3 => 3, T4 => 4, T5 => 5, T6 => 6, T7 => 7, T8 => 8, T9 => 9, T10 => 10, T11 => 11, T12 => 12, T14 => 14, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    parser Random4;
    token T0: () = "_😀";
    token T1: () = r"[^b ](( )*){2,}";
    token T2: () = "BbBabBaaaB";
    token T3: () = r" ((\p{Lu})*(0)?)*";
    #[ignore_case] token T4: () = r"a(0)*";
    #[ignore_case] token T5: () = "A a";
    token T6: () = r"[a-zA-Z_][a-zA-Z0-9_]*";
    token T7: () = "éb";
    token T8: () = r"(?s).";
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T0 => 0, T1 => 1, T2 => 2, T3 => 3, T4 => 4, T5 => 5, T6 => 6, T7 => 7, T8 => 8, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    parser Random5;
    token T0: () = r"[a-z]+";
    token T1: () = "Ba";
    token T2: () = r"[^b ]([aé]|([aé])*)(([^é])+|(a){1,3})";
    token T3: () = r"(?s).";
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T0 => 0, T1 => 1, T2 => 2, T3 => 3, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    parser Random6;
    #[ignore_case] token T0: () = r"[^ ]+";
    #[ignore_case] skip r"[abAB]+0?";
    token T2: () = r"(?s).";
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T0 => 0, T2 => 2, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    #[bytes]
    parser Random7;
    #[soft] token T0: () = r"a(a\w([\x80-\xFF]){2,}|(\s)*)";
    token T1: () = r"[a-zA-Z_][a-zA-Z0-9_]*";
    token T2: () = r"(a){2,}a";
    token T3: () = r"(b)*([^a])*[^a]ba";
    #[ignore_case] #[soft] token T4: () = "0";
    #[ignore_case] #[soft] token T5: () = "é_";
    #[ignore_case] token T6: () = "aBaBaaBbbaBB";
    token T7: () = r"[ab ]";
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T1 => 1, T2 => 2, T3 => 3, T6 => 6, T7 => 7, }
    pub rule refused { T0, T4, T5, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    parser Random8;
    #[ignore_case] token T0: () = r"((( ){1,3}|(a)*))??b";
    skip "\0b";
    #[ignore_case] token T2: () = r"a\p{Lu}";
    #[ignore_case] token T3: () = r"\p{Lu}b";
    token T4: () = "é";
    token T5: () = r"[a-zA-Z_][a-zA-Z0-9_]*";
    token T6: () = r"[ab ]";
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T0 => 0, T2 => 2, T3 => 3, T4 => 4, T5 => 5, T6 => 6, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    parser Random9;
    token T0: () = r"(([^é](?i:k)){2}){2,}a";
    skip r"b((\s){2,}|a[ab])((b)*){2}";
    token T2: () = "aaB";
    token T3: () = r"(?s).";
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T0 => 0, T2 => 2, T3 => 3, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    parser Random10;
    token T0: () = r"(a[aé]éa){1,3}[ !#%0Aacegk]";
    #[ignore_case] #[pop] token T1: () = r"b[^a]((a|(?s:.))){1,3}";
    #[push(inner)] token T2: () = r"[ab ]";
    mode inner {
        #[pop] token T3: () = r"( ){1,3}?b";
        token T4: () = " ab";
        #[push(main)] token T5: () = r"(((b)*)?)+a";
        #[ignore_case] token T6: () = r" b";
        #[push(main)] token T7: () = "0é";
        token T8: () = r"(?s).";
    }
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T0 => 0, T1 => 1, T2 => 2, T3 => 3, T4 => 4, T5 => 5, T6 => 6, T7 => 7, T8 => 8, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    #[bytes]
    parser Random11;
    #[soft] token T0: () = r"[^a]0";
    token T1: () = r"0(([ !#%0Aacegk]){1,3}((?u:[aé😀])){1,3}){1,3}";
    token T2: () = r"a(b)*";
    token T3: () = " \0b";
    #[soft] token T4: () = r"  ";
    token T5: () = r"\w([a-zA-Z0-9_])*([^b ]0|([a-zA-Z0-9_]|0))[^a]";
    token T6: () = r"(?s).";
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T0 => 0, T1 => 1, T2 => 2, T3 => 3, T5 => 5, T6 => 6, }
    pub rule refused { T4, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    parser Random12;
    token T0: () = r"((0){1,3})+?(\s){2}([^é])*[a-zA-Z0-9_]";
    token T1: () = "_A";
    token T2: () = r"\s([ab][a-zA-Z0-9_]){1,3}([a-zA-Z0-9_])*[a-z](?s:.)";
    token T3: () = r"(?s).";
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T0 => 0, T1 => 1, T2 => 2, T3 => 3, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    parser Random13;
    #[soft] token T0: () = "kéA";
    skip "K_\0";
    #[soft] token T2: () = "b\0";
    #[soft] token T3: () = "kba";
    token T4: () = r"[^b ](é)*";
    #[soft] token T5: () = r"0(0){2,}";
    token T6: () = r"[ab ]";
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T4 => 4, T6 => 6, }
    pub rule refused { T0, T2, T3, T5, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    parser Random14;
    #[soft] token T0: () = r"[ !#%0Aacegk][^é]";
    token T1: () = r"[ !#%0Aacegk](((0)*)?){2,}";
    token T2: () = r"(?s).";
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T1 => 1, T2 => 2, }
    pub rule refused { T0, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    #[bytes]
    parser Random15;
    token T0: () = "BBBa";
    #[ignore_case] token T1: () = "aba";
    token T2: () = "a0";
    token T3: () = "a";
    token T4: () = r"((a)*)*?(?i:k)";
    token T5: () = r"[ab ]";
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T0 => 0, T1 => 1, T2 => 2, T3 => 3, T4 => 4, T5 => 5, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    parser Random16;
    token T0: () = r"(?i:k)([a-zA-Z0-9_]){2}[a-zA-Z0-9_]";
    token T1: () = r"[a-z]+";
    #[soft] token T2: () = "aababbaBa";
    token T3: () = r"[^ ]+";
    #[soft] token T4: () = " b";
    skip "abaaba";
    token T6: () = r"0((((?s:.)){2,})+|([a-z])*)";
    token T7: () = r"(?s).";
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T0 => 0, T1 => 1, T3 => 3, T4 => 4, T6 => 6, T7 => 7, }
    pub rule refused { T2, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    parser Random17;
    #[ignore_case] skip "a";
    token T1: () = r"a(([ab])*|([a-z])??)";
    token T2: () = "a\0 ";
    token T3: () = r"(([a-zA-Z0-9_])?)*[^b ]";
    token T4: () = r"(?s).";
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T1 => 1, T2 => 2, T3 => 3, T4 => 4, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    parser Random18;
    skip r"((é)*)*é";
    #[pop] token T1: () = r"[a-z]+";
    token T2: () = r"a0";
    token T3: () = r"[a-zA-Z_][a-zA-Z0-9_]*";
    #[push(main)] token T4: () = r"0[é-😀]";
    #[push(inner)] token T5: () = r"[ab ]";
    mode inner {
        #[ignore_case] skip r"[ab]([^a]é|([a-z])?)((0)*)+?";
        #[ignore_case] #[pop] skip r"[é-😀]( |\s)[^é](([a-zA-Z0-9_])??|b)";
        token T8: () = r"[ab ]";
    }
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T1 => 1, T2 => 2, T3 => 3, T4 => 4, T5 => 5, T8 => 8, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    #[bytes]
    parser Random19;
    token T0: () = r"[abAB]+0?";
    token T1: () = "BBBBBbbbab";
    #[soft] token T2: () = r"[^ ]+";
    token T3: () = r"[a-zA-Z_][a-zA-Z0-9_]*";
    token T4: () = r"[ab ]";
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T0 => 0, T1 => 1, T2 => 2, T3 => 3, T4 => 4, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    parser Random20;
    #[push(main)] token T0: () = "a";
    #[soft] token T1: () = r"[abAB]+0?";
    #[ignore_case] token T2: () = r"[a-zA-Z_][a-zA-Z0-9_]*";
    #[push(inner)] token T3: () = r"[ab ]";
    mode inner {
        #[pop] token T4: () = "0éa";
        #[push(inner)] token T5: () = "aBabBaa";
        #[pop] token T6: () = "BaaBBabaaabBabBaaa";
        #[ignore_case] #[push(inner)] token T7: () = r"((b)?){2,}[a-z]";
        token T8: () = r"(?s).";
    }
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T0 => 0, T2 => 2, T3 => 3, T4 => 4, T5 => 5, T6 => 6, T7 => 7, T8 => 8, }
    pub rule refused { T1, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    parser Random21;
    token T0: () = r"b(((b){2}){1,3})*";
    #[push(inner)] token T1: () = "ba";
    #[ignore_case] #[push(main)] skip r"a(a)*((a)*|([ !#%0Aacegk])+)";
    token T3: () = "_0 ";
    token T4: () = r"b((([a-z])*)+?|(\p{Lu}|é)0\p{Lu})";
    #[push(inner)] token T5: () = r"(?s).";
    mode inner {
        #[push(main)] token T6: () = "\0";
        #[push(inner)] token T7: () = r"b[^a]";
        token T8: () = r"(?s).";
    }
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T0 => 0, T1 => 1, T3 => 3, T4 => 4, T5 => 5, T6 => 6, T7 => 7, T8 => 8, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    parser Random22;
    token T0: () = r"([ !#%0Aacegk])*(([ab]){2}|a[ab])(?i:k)";
    #[ignore_case] token T1: () = r" ((?i:k)[a-zA-Z0-9_])*(aé){1,3}";
    token T2: () = r"(?s).";
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T0 => 0, T1 => 1, T2 => 2, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    #[bytes]
    parser Random23;
    skip r"[^b ](([ !#%0Aacegk])*([^b ])?)+";
    #[ignore_case] token T1: () = r"[^ ]+";
    token T2: () = r"[ab ]";
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T1 => 1, T2 => 2, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    parser Random24;
    token T0: () = r"[^b ]((\s[ab]){2,}){1,3}";
    token T1: () = "B";
    token T2: () = r"(?s).";
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T0 => 0, T1 => 1, T2 => 2, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    parser Random25;
    #[soft] token T0: () = "a";
    token T1: () = "bb";
    token T2: () = r"[a-zA-Z_][a-zA-Z0-9_]*";
    token T3: () = r"(?s:.)(a)*\p{Lu}[a-zA-Z0-9_](\p{Lu})*";
    token T4: () = r"0(((b|[a-zA-Z0-9_])){2}|((a){2})*)";
    token T5: () = r"é([ !#%0Aacegk])*";
    #[soft] token T6: () = r"((((?s:.)|é)){1,3}){1,3}?é";
    #[soft] token T7: () = "BbBaaaaaaabbbaaaaa";
    token T8: () = r"(?s).";
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T1 => 1, T2 => 2, T3 => 3, T4 => 4, T5 => 5, T6 => 6, T8 => 8, }
    pub rule refused { T0, T7, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    parser Random26;
    token T0: () = "aaa";
    token T1: () = "AKa";
    #[ignore_case] token T2: () = r"a0";
    token T3: () = r"[ab ]";
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T0 => 0, T1 => 1, T2 => 2, T3 => 3, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    #[bytes]
    parser Random27;
    token T0: () = r"(a)*a";
    skip "ak";
    token T2: () = r"(?s).";
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T0 => 0, T2 => 2, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    parser Random28;
    token T0: () = "kA";
    #[ignore_case] skip "Kk";
    token T2: () = "aaaBB";
    token T3: () = " ";
    skip r"(a){1,3}([aé])*0";
    token T5: () = "aaBBBBaaBBBa";
    #[ignore_case] token T6: () = r"[^ ]+";
    token T7: () = r"(?s).";
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T0 => 0, T2 => 2, T3 => 3, T5 => 5, T6 => 6, T7 => 7, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    parser Random29;
    token T0: () = "0";
    token T1: () = "BBbaabBabBaabbab";
    skip r"[^ ]+";
    token T3: () = r"a((a){2})?";
    #[ignore_case] token T4: () = r"[a-z]+";
    token T5: () = r"é(((0)+|(a){2}))*";
    token T6: () = r"\p{Lu}(?i:k)";
    token T7: () = r"(((a){2,}){1,3})+a";
    token T8: () = r"(?s).";
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T0 => 0, T1 => 1, T3 => 3, T4 => 4, T5 => 5, T6 => 6, T7 => 7, T8 => 8, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    parser Random30;
    skip "B_b";
    token T1: () = "BaBBbaBaBaB";
    token T2: () = r"[^a]((?i:k) ([^b ])+){2}";
    skip "b0";
    token T4: () = r"([ab]0[a-zA-Z0-9_])?é";
    #[ignore_case] skip "béb";
    skip r"[abAB]+0?";
    token T7: () = r"(?s).";
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T1 => 1, T2 => 2, T4 => 4, T7 => 7, }
}

grammar! {
    #[allow(never_matches, unused, regex_like_literal)]
    #[bytes]
    parser Random31;
    token T0: () = r"(( )*|(ab)+)[a-zA-Z0-9_]";
    token T1: () = "aabaBaaaaBBbbb";
    skip r"0(([a-zA-Z0-9_])*){1,3}";
    token T3: () = "éa";
    skip r"((\w)*|( )*)(?i:k) (?u:[aé😀])[a-z]a";
    token T5: () = r"(?s).";
    pub rule all -> Vec<(usize, Span)> { spanned<one>* }
    rule one -> usize { T0 => 0, T1 => 1, T3 => 3, T5 => 5, }
}

const PARSERS: &[Parse] = &[
    |text| Random0::all().parse(str::from_utf8(text).unwrap()),
    |text| Random1::all().parse(str::from_utf8(text).unwrap()),
    |text| Random2::all().parse(str::from_utf8(text).unwrap()),
    |text| Random3::all().parse(text),
    |text| Random4::all().parse(str::from_utf8(text).unwrap()),
    |text| Random5::all().parse(str::from_utf8(text).unwrap()),
    |text| Random6::all().parse(str::from_utf8(text).unwrap()),
    |text| Random7::all().parse(text),
    |text| Random8::all().parse(str::from_utf8(text).unwrap()),
    |text| Random9::all().parse(str::from_utf8(text).unwrap()),
    |text| Random10::all().parse(str::from_utf8(text).unwrap()),
    |text| Random11::all().parse(text),
    |text| Random12::all().parse(str::from_utf8(text).unwrap()),
    |text| Random13::all().parse(str::from_utf8(text).unwrap()),
    |text| Random14::all().parse(str::from_utf8(text).unwrap()),
    |text| Random15::all().parse(text),
    |text| Random16::all().parse(str::from_utf8(text).unwrap()),
    |text| Random17::all().parse(str::from_utf8(text).unwrap()),
    |text| Random18::all().parse(str::from_utf8(text).unwrap()),
    |text| Random19::all().parse(text),
    |text| Random20::all().parse(str::from_utf8(text).unwrap()),
    |text| Random21::all().parse(str::from_utf8(text).unwrap()),
    |text| Random22::all().parse(str::from_utf8(text).unwrap()),
    |text| Random23::all().parse(text),
    |text| Random24::all().parse(str::from_utf8(text).unwrap()),
    |text| Random25::all().parse(str::from_utf8(text).unwrap()),
    |text| Random26::all().parse(str::from_utf8(text).unwrap()),
    |text| Random27::all().parse(text),
    |text| Random28::all().parse(str::from_utf8(text).unwrap()),
    |text| Random29::all().parse(str::from_utf8(text).unwrap()),
    |text| Random30::all().parse(str::from_utf8(text).unwrap()),
    |text| Random31::all().parse(text),
];
