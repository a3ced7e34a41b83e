#include "model/kinds/hierarchy.hpp"

#include <utility>

#include "model/io/keys.hpp"
#include "model/matrix_file.hpp"

namespace infsup::model::detail {

std::shared_ptr<const ProblemData> read_hierarchy(const Keys& keys) {
  keys.allow({"level"});
  keys.require("level");
  auto data = std::make_shared<Hierarchy>();
  for (const Keys& entry : keys.tables("level")) {
    entry.allow({"matrix", "load", "gram", "test_gram", "prolongation", "test_prolongation", "estimator"});
    const auto read = [&](const char* key) { return read_sparse_matrix(entry.file(key)); };
    HierarchyLevel level{read("matrix"), read("load"), read("gram")};
    if (level.load.rows == 1) {  // a row of numbers is a load too
      std::swap(level.load.rows, level.load.columns);
      for (SparseMatrix::Entry& value : level.load.entries) std::swap(value.row, value.column);
    }
    if (entry.has("test_gram")) level.test_gram = read("test_gram");
    for (const char* key : {"prolongation", "test_prolongation"}) {
      if (data->levels.empty() && entry.has(key))
        entry.fail(key, "the first level has none; list the coarsest first");
    }
    if (!data->levels.empty()) level.prolongation = read("prolongation");
    if (entry.has("test_prolongation")) level.test_prolongation = read("test_prolongation");
    level.estimator = entry.number("estimator");
    if (level.estimator && level.estimator->value < 0) entry.fail("estimator", "it is negative");
    data->levels.push_back(std::move(level));
  }
  try {
    check_shapes(*data);
  } catch (const InputError& error) {
    throw InputError(keys.origin() + ": " + error.what());
  }
  return data;
}

}  // namespace infsup::model::detail
