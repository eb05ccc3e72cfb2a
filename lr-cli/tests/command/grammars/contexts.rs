lr_runtime::grammar! {
    pub parser Contexts;

    skip r"[ \n]+";
    token Call = r"[a-z]+(?=\()";
    token Name = r"[a-z]+";
    token Heading = r"^#";
    token Hash = r"#";
    token Last = r";$";
    token Semicolon = r";";
    token Final = r"!\z";
    token Sign = r"-(?! )";
    token Minus = r"-";

    pub rule file { item+ Final? }
    rule item { Call "(" ")", Name "(" ")", Heading, Hash, Last, Semicolon, Sign Name, Minus Name }
}
