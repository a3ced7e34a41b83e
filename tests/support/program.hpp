// Running the built program as a user would, on files in a scratch folder.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace infsup::test {

struct Outcome {
  int status = 0;  // 128 + the signal if the program was killed
  std::string out;
  std::string err;
};

Outcome run_command(const std::vector<std::string>& words);
Outcome run_infsup(std::vector<std::string> arguments);

std::filesystem::path program_path();
std::filesystem::path source_path(const std::string& relative);
// A file of tests/cases/NAME.
std::string case_file(const std::string& name, const std::string& file = "problem.toml");
std::string read_file(const std::filesystem::path& path);

// A fresh folder, removed with all in it at the end of the scope.
class Scratch {
 public:
  Scratch();
  ~Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  std::string path(const std::string& name = "") const;
  std::string write(const std::string& name, const std::string& bytes) const;

 private:
  std::filesystem::path folder_;
};

}  // namespace infsup::test
