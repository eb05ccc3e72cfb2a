//! The command line.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use lr_core::Algorithm;

macro_rules! examples {
    ($($line:literal),*) => { concat!("Examples:", $("\n  ", $line),*) };
}

/// Check, fix, explore and import LR grammars.
/// FILE is a Rust file that holds a `grammar!`, or a yacc or Bison file. The exit status is 0 when
/// all is well, 1 for unexpected conflicts or a rejected input, and 2 for an unusable file or
/// arguments.
#[derive(Parser)]
#[command(name = "lr", version, verbatim_doc_comment, after_help = examples!(
    "lr check src/parser.rs --explain",
    "lr trace examples/calc.rs '2 + 3 * 4'",
    "lr report awk.y -o awk.html",
    "lr import awk.y > src/parser.rs"
))]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Count states and conflicts, and explain the conflicts
    #[command(after_help = examples!(
        "lr check src/parser.rs",
        "lr check c11.y --explain",
        "lr check awk.y --algorithm lalr --json"
    ))]
    Check(CheckArguments),
    /// Print a Rust file with its conflicts fixed, where a fix is safe
    #[command(after_help = examples!("lr fix src/parser.rs | diff src/parser.rs -", "lr fix src/parser.rs --write"))]
    Fix(FixArguments),
    /// Name the weakest class that takes the grammar, with precedence ignored
    #[command(after_help = examples!("lr classify pointers.y"))]
    Classify(GrammarFile),
    /// Print nullable, FIRST and FOLLOW for each rule
    #[command(after_help = examples!("lr sets terms.y"))]
    Sets(GrammarFile),
    /// Print the item sets, with lookaheads, actions and what precedence settled
    #[command(after_help = examples!("lr states terms.y --algorithm slr", "lr states c11.y --state 42"))]
    States(StatesArguments),
    /// Print the ACTION and GOTO table
    #[command(after_help = examples!("lr table terms.y", "lr table terms.y --algorithm canonical --format csv"))]
    Table(TableArguments),
    /// Print the automaton as DOT, for Graphviz
    #[command(after_help = examples!("lr graph terms.y | dot -Tsvg > terms.svg", "lr graph terms.y --nfa"))]
    Graph(GraphArguments),
    /// Parse an input step by step, then print its tree and rightmost derivation
    #[command(after_help = examples!("lr trace examples/calc.rs '2 + 3 * 4'", "lr trace terms.y '( ID + ID )'"))]
    Trace(TraceArguments),
    /// Print random sentences, one on each line
    #[command(after_help = examples!("lr generate examples/json.rs --count 100 --seed 7", "lr generate c11.y --cover"))]
    Generate(GenerateArguments),
    /// Print a yacc grammar as Rust: a token enum and a `grammar!`
    #[command(after_help = examples!("lr import awk.y > src/parser.rs"))]
    Import(ImportArguments),
    /// Print the Rust code that a `grammar!` expands to
    #[command(after_help = examples!("lr expand src/parser.rs | less", "lr import awk.y | lr expand -"))]
    Expand(GrammarFile),
    /// Write one HTML page with diagrams, states, table, conflicts and a stepper
    #[command(after_help = examples!("lr report src/parser.rs -o report.html"))]
    Report(ReportArguments),
}

#[derive(Args)]
pub struct GrammarFile {
    /// A Rust file that holds a `grammar!`, or a yacc or Bison file; `-` is standard input
    pub file: PathBuf,
    /// Which parser, if the file holds several
    #[arg(long, value_name = "NAME")]
    pub parser: Option<String>,
}

#[derive(Args)]
pub struct AlgorithmChoice {
    /// How to build the table [default: the grammar's own choice, or ielr]
    #[arg(long, ignore_case = true, value_parser = algorithms())]
    pub algorithm: Option<Algorithm>,
}

fn algorithms() -> impl TypedValueParser<Value = Algorithm> {
    PossibleValuesParser::new(Algorithm::ALL.map(Algorithm::keyword))
        .try_map(|keyword| keyword.to_lowercase().parse::<Algorithm>())
}

/// The arguments of every command that builds a table.
#[derive(Args)]
pub struct AutomatonArguments {
    #[command(flatten)]
    pub grammar: GrammarFile,
    #[command(flatten)]
    pub choice: AlgorithmChoice,
}

#[derive(Args)]
pub struct CheckArguments {
    #[command(flatten)]
    pub automaton: AutomatonArguments,
    /// Give an example, a cause and a fix for the conflicts, expected ones too
    #[arg(long)]
    pub explain: bool,
    /// Print one line of JSON for each parser
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct FixArguments {
    #[command(flatten)]
    pub grammar: GrammarFile,
    /// Save the file instead of printing it
    #[arg(long)]
    pub write: bool,
}

#[derive(Args)]
pub struct StatesArguments {
    #[command(flatten)]
    pub automaton: AutomatonArguments,
    /// Print only this state; may be repeated
    #[arg(long, value_name = "NUMBER")]
    pub state: Vec<usize>,
}

#[derive(Args)]
pub struct TableArguments {
    #[command(flatten)]
    pub automaton: AutomatonArguments,
    /// How to lay the table out
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Markdown,
    Csv,
}

#[derive(Args)]
pub struct GraphArguments {
    #[command(flatten)]
    pub automaton: AutomatonArguments,
    /// Print the nondeterministic automaton of LR(0) items instead
    #[arg(long)]
    pub nfa: bool,
}

#[derive(Args)]
pub struct SentenceArguments {
    #[command(flatten)]
    pub automaton: AutomatonArguments,
    /// The rule to start from [default: the first entry point]
    #[arg(long, value_name = "RULE")]
    pub entry: Option<String>,
    /// Use token names even if the grammar has a lexer
    #[arg(long)]
    pub names: bool,
}

#[derive(Args)]
pub struct TraceArguments {
    #[command(flatten)]
    pub sentences: SentenceArguments,
    /// Text if the grammar has a lexer, otherwise token names [default: standard input]
    #[arg(allow_hyphen_values = true)]
    pub input: Option<String>,
}

#[derive(Args)]
pub struct GenerateArguments {
    #[command(flatten)]
    pub sentences: SentenceArguments,
    /// How many sentences
    #[arg(long, default_value_t = 10, conflicts_with = "cover")]
    pub count: usize,
    /// Print as many sentences as it takes to use every production
    #[arg(long)]
    pub cover: bool,
    /// The same seed gives the same sentences
    #[arg(long, default_value_t = 0)]
    pub seed: u64,
    /// About how many tokens a sentence may have
    #[arg(long, default_value_t = 20, value_name = "TOKENS")]
    pub size: usize,
    /// End each sentence with NUL, for sentences that hold line breaks
    #[arg(long)]
    pub null: bool,
}

#[derive(Args)]
pub struct ImportArguments {
    /// A yacc or Bison file; `-` is standard input
    pub file: PathBuf,
    #[command(flatten)]
    pub choice: AlgorithmChoice,
}

#[derive(Args)]
pub struct ReportArguments {
    #[command(flatten)]
    pub automaton: AutomatonArguments,
    /// Where to write the page [default: standard output]
    #[arg(short, long, value_name = "PATH")]
    pub output: Option<PathBuf>,
}
