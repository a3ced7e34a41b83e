#include "tests/support/program.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <fstream>
#include <sstream>
#include <stdexcept>

namespace infsup::test {

Outcome run_command(const std::vector<std::string>& words) {
  const Scratch scratch;
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, 0, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&files, 1, scratch.path("out").c_str(), O_WRONLY | O_CREAT, 0600);
  posix_spawn_file_actions_addopen(&files, 2, scratch.path("err").c_str(), O_WRONLY | O_CREAT, 0600);
  std::vector<std::string> copies = words;
  std::vector<char*> argv(copies.size() + 1, nullptr);
  for (std::size_t i = 0; i < copies.size(); ++i) argv[i] = copies[i].data();
  pid_t child = 0;
  const int failure = posix_spawnp(&child, copies.at(0).c_str(), &files, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&files);
  if (failure != 0) throw std::runtime_error("cannot start " + words[0]);
  int status = 0;
  waitpid(child, &status, 0);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read_file(scratch.path("out")),
          read_file(scratch.path("err"))};
}

Outcome run_infsup(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), program_path());
  return run_command(arguments);
}

std::filesystem::path program_path() { return INFSUP_PROGRAM; }

std::filesystem::path source_path(const std::string& relative) {
  return std::filesystem::path(INFSUP_SOURCE_DIR) / relative;
}

std::string case_file(const std::string& name, const std::string& file) {
  return source_path(name.starts_with("bench-") ? "bench/cases" : "tests/cases") / name / file;
}

std::string read_file(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return bytes.str();
}

Scratch::Scratch() {
  std::string pattern = std::filesystem::temp_directory_path() / "infsup-test-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot create " + pattern);
  folder_ = pattern;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string Scratch::path(const std::string& name) const { return folder_ / name; }

std::string Scratch::write(const std::string& name, const std::string& bytes) const {
  std::ofstream(folder_ / name, std::ios::binary) << bytes;
  return path(name);
}

}  // namespace infsup::test
