#include "tests/support/cases.hpp"

#include <mpfr.h>

#include <algorithm>
#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "tests/support/program.hpp"

namespace infsup::test {

double relative_difference(const std::string& got, const std::string& want) {
  MPFR_DECL_INIT(x, 512);
  MPFR_DECL_INIT(y, 512);
  mpfr_set_str(x, got.c_str(), 10, MPFR_RNDN);
  mpfr_set_str(y, want.c_str(), 10, MPFR_RNDN);
  mpfr_sub(x, x, y, MPFR_RNDN);
  if (mpfr_zero_p(x)) return 0;
  mpfr_div(x, x, y, MPFR_RNDN);
  return std::abs(mpfr_get_d(x, MPFR_RNDN));
}

// Quoting the numbers keeps the parser from rounding them.
std::map<std::string, std::string> json_values(const std::string& text) {
  std::string quoted;
  for (std::size_t i = 0, end = 0; i < text.size(); i = end) {
    end = i + 1;
    if (text[i] == '"') {
      while (end < text.size() && text[end] != '"') end += text[end] == '\\' ? 2 : 1;
      quoted += text.substr(i, ++end - i);
    } else if (text[i] == '-' || (text[i] >= '0' && text[i] <= '9')) {
      end = std::min(text.find_first_not_of("0123456789+-.eE", i), text.size());
      quoted += '"' + text.substr(i, end - i) + '"';
    } else {
      quoted += text[i];
    }
  }
  const nlohmann::json flat = nlohmann::json::parse(quoted).flatten();
  std::map<std::string, std::string> values;
  for (const auto& [path, value] : flat.items()) {
    values[path] = value.is_string() ? value.get<std::string>() : value.dump();
  }
  return values;
}

std::vector<std::string> case_names(const std::string& prefix) {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(source_path("tests/cases"))) {
    const std::string name = entry.path().filename();
    if (name.starts_with(prefix) && exists(entry.path() / "expected.json")) names.push_back(name);
  }
  std::ranges::sort(names);
  REQUIRE(!names.empty());
  return names;
}

void check_case(const std::string& name, const std::string& backend) {
  INFO(name << " with the back end " << backend);
  const auto expected = json_values(read_file(case_file(name, "expected.json")));
  const auto setting = [&](const std::string& key, const std::string& otherwise) {
    return expected.contains(key) ? expected.at(key) : otherwise;
  };
  std::vector<std::string> words{setting("/command/0", "solve"),
                                 case_file(name, setting("/command/1", "problem.toml"))};
  for (int i = 0; expected.contains("/args/" + std::to_string(i)); ++i) {
    words.push_back(expected.at("/args/" + std::to_string(i)));
  }
  words.insert(words.end(), {"--backend", backend, "--json"});
  const Outcome outcome = run_infsup(words);
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  const auto got = json_values(outcome.out);

  int last = 0;
  while (got.contains("/levels/" + std::to_string(last + 1) + "/dofs")) ++last;
  const std::string tolerance = setting("/" + backend + "_tolerance", expected.at("/tolerance"));
  for (const auto& [path, want] : expected) {
    if (!path.starts_with("/level/") && !path.starts_with("/result/")) continue;
    const std::string key = (path.starts_with("/level/") ? "/levels/" + std::to_string(last) : "") +
                            path.substr(path.find('/', 1));
    INFO(key << " should be " << want);
    REQUIRE(got.contains(key));
    INFO("it is " << got.at(key));
    const bool whole = want.find_first_of(".eE") == std::string::npos;
    const std::string allowed =
        key.ends_with("/estimator") ? setting("/estimator_tolerance", tolerance) : tolerance;
    CHECK(relative_difference(got.at(key), want) <= (whole ? 0 : std::stod(allowed)));
  }
}

}  // namespace infsup::test
