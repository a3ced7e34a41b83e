#include "model/problem.hpp"

namespace infsup::model {

Problem read_problem(const std::filesystem::path& file) {
  throw InputError(file.string() + ": no kind of problem is registered");
}

}  // namespace infsup::model
