// The kinds of problem file. The table stands in model/kinds/kinds.cpp.
#pragma once

#include <map>
#include <memory>
#include <string>

#include "model/io/keys.hpp"

namespace infsup::model::detail {

using KindReader = std::shared_ptr<const ProblemData>(const Keys& keys);

const std::map<std::string, KindReader*>& kind_readers();

}  // namespace infsup::model::detail
