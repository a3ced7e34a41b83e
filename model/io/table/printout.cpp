#include "model/io/table/printout.hpp"

#include <fmt/core.h>

#include "model/basics.hpp"

namespace infsup::model::detail {

std::string Printout::place(std::size_t line) const { return fmt::format("{}, line {}", origin, line); }

void Printout::fail(std::size_t line, const std::string& cause) const {
  throw InputError(place(line) + ": " + cause);
}

void Printout::fail_as_elided(std::size_t line) const {
  fail(line,
       "the output is elided (\"...\"): rows or columns are omitted; write all of it to a file, as savetxt, "
       "to_csv, write.csv, writedlm and writematrix do");
}

void Printout::fail_as_second_table(std::size_t line) const {
  fail(line, "a second table, matrix or run starts here; a file must hold one, not several runs or matrices");
}

}  // namespace infsup::model::detail
