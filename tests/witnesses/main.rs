//! witnesses
