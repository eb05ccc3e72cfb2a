//! Automata, tables and conflict explanations behind the lr parser generator.
