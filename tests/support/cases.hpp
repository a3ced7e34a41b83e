// The cases of tests/cases, whose values other programs computed.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace infsup::test {

// The cases that have an expected.json and whose name starts with `prefix`, sorted.
std::vector<std::string> case_names(const std::string& prefix);

// Runs the program on a case as its expected.json says, and fails the test for each value that differs.
// `backend` is "fast" or "reference".
void check_case(const std::string& name, const std::string& backend);

// Each value of a JSON document by its path, with all digits: "/levels/0/estimator" -> "0.25".
std::map<std::string, std::string> json_values(const std::string& text);

// |got - want| / |want| for two decimals of up to 150 digits.
double relative_difference(const std::string& got, const std::string& want);

}  // namespace infsup::test
