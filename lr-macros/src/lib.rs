//! The procedural macro behind lr-runtime's grammar!. Internal.
