// The kinds of problem file: for each a declaration, and a row.
#include "model/kinds/kinds.hpp"

namespace infsup::model::detail {

KindReader read_elliptic;
KindReader read_hierarchy;
KindReader read_parabolic;
KindReader read_stokes;
KindReader read_transmission;

const std::map<std::string, KindReader*>& kind_readers() {
  static const std::map<std::string, KindReader*> kinds = {
      {"elliptic", read_elliptic}, {"hierarchy", read_hierarchy},       {"parabolic", read_parabolic},
      {"stokes", read_stokes},     {"transmission", read_transmission},
  };
  return kinds;
}

}  // namespace infsup::model::detail
