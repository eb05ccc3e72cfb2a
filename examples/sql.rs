//! A subset of SQL's `SELECT`: keywords in any case, and soft keywords that can also be names.
//!
//! ```text
//! cargo run --example sql -- 'select first, last from people order by last desc nulls first'
//! ```
//!
//! The query is printed back with its keywords in capitals, its names in quotes and its grouping
//! in parentheses, which shows how each word was read.

use std::process::ExitCode;

use lr_runtime::grammar;

const DEMONSTRATION: &str = "
    Select first, count(*) As limit From people -- `first` and `limit` are names here
    Where Not age < 18 And last <> 'O''Neil' Or nulls Is Null
    Order By last Desc Nulls First Limit 10";

grammar! {
    /// Rewrites a query in a canonical form.
    #[ignore_case]
    parser Sql;

    skip r"\s+|--[^\n]*";
    #[display("a name")] token Word = r"[\p{L}_][\p{L}\p{N}_]*";
    #[display("a name")] token Quoted = r#""([^"]|"")+""#;
    #[display("a string")] token Text = r"'([^']|'')*'";
    #[display("a number")] token Number = r"[0-9]+(\.[0-9]+)?";

    // These are keywords only where the parser can take them. All other keywords are reserved.
    #[soft] token "by" "asc" "desc" "nulls" "first" "last" "limit";

    precedence left "*" "/" > left "+" "-" > nonassoc "=" "<>" "<" "<=" ">" ">=" "is"
        > "not" > left "and" > left "or";

    pub rule query -> String {
        "select" columns "from" name filter? order? limit? ";"?
            => |columns, table, filter, order, limit| {
                let clauses = [Some(format!("SELECT {columns} FROM {table}")), filter, order, limit];
                clauses.into_iter().flatten().collect::<Vec<_>>().join("\n")
            },
    }

    rule columns -> String {
        "*" => "*".to_owned(),
        sep1<column, ","> => |columns| columns.join(", "),
    }

    rule column -> String {
        expression,
        expression "as" name => |value, name| format!("{value} AS {name}"),
    }

    rule filter -> String { "where" expression => |condition| format!("WHERE {condition}") }
    rule order -> String { "order" "by" sep1<key, ","> => |keys| format!("ORDER BY {}", keys.join(", ")) }
    rule limit -> String { "limit" Number => |count| format!("LIMIT {count}") }

    rule key -> String {
        expression direction nulls => |key, direction, nulls| format!("{key} {direction}{nulls}"),
    }
    rule direction -> &'static str { "asc"? => "ASC", "desc" => "DESC" }
    rule nulls -> &'static str {
        () => "",
        "nulls" "first" => " NULLS FIRST",
        "nulls" "last" => " NULLS LAST",
    }

    #[display("an expression")]
    rule expression -> String {
        expression operator expression => |left, operator, right| format!("({left} {operator} {right})"),
        "not" expression => |operand| format!("(NOT {operand})"),
        expression "is" "null" => |operand| format!("({operand} IS NULL)"),
        expression "is" "not" "null" => |operand| format!("({operand} IS NOT NULL)"),
        Word "(" columns ")" => |function, arguments| format!("{}({arguments})", function.to_lowercase()),
        "(" expression ")",
        "null" => "NULL".to_owned(),
        (Text | Number) => str::to_owned,
        name,
    }

    // Inlined, so that each operator brings its own precedence.
    #[inline]
    rule operator -> String {
        text<("*" | "/" | "+" | "-" | "=" | "<>" | "<" | "<=" | ">" | ">=" | "and" | "or")>
            => str::to_uppercase,
    }

    rule name -> String {
        Word => |word| format!("\"{}\"", word.to_lowercase()),
        Quoted => str::to_owned,
    }
}

fn main() -> ExitCode {
    let argument = std::env::args_os().nth(1);
    let source = argument
        .as_ref()
        .map_or(DEMONSTRATION.into(), |source| source.to_string_lossy());
    match Sql::query().parse(&source) {
        Ok(query) => {
            println!("{query}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.render("query", &*source));
            ExitCode::FAILURE
        }
    }
}

#[test]
fn soft_keywords_are_names_where_no_keyword_fits() {
    let expected = [
        r#"SELECT "first", count(*) AS "limit" FROM "people""#,
        r#"WHERE (((NOT ("age" < 18)) AND ("last" <> 'O''Neil')) OR ("nulls" IS NULL))"#,
        r#"ORDER BY "last" DESC NULLS FIRST"#,
        "LIMIT 10",
    ];
    assert_eq!(
        Sql::query().parse(DEMONSTRATION).unwrap(),
        expected.join("\n")
    );
}

#[test]
fn reserved_keywords_are_never_names() {
    assert_eq!(
        Sql::query()
            .parse("select ORDER from t")
            .unwrap_err()
            .span()
            .start,
        7
    );
}
