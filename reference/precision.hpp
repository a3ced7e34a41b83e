// The working precision of the reference, which is one for the whole process.
#pragma once

namespace infsup::reference {

inline constexpr int default_digits = 50;

// Call this before any Real or thread exists: numbers keep the precision that they were made with.
void set_digits(int decimal_digits);
int digits();

}  // namespace infsup::reference
