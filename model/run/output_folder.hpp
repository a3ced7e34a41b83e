// The folder of --out. A file appears whole or not at all, and never in place of someone else's.
//
// The folder's ledger lists what infsup wrote there, with a checksum. A file that is not in it, or has been
// changed since, is not ours. One that a power cut has left blank still is.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace infsup::model::detail {

class OutputFolder {
 public:
  // Creates the folder, and holds it against other runs. Throws InputError.
  explicit OutputFolder(std::filesystem::path folder);
  ~OutputFolder();
  OutputFolder(const OutputFolder&) = delete;
  OutputFolder& operator=(const OutputFolder&) = delete;

  std::filesystem::path path(const std::string& name = "") const { return folder_ / name; }

  // Throws InputError if a file of this name is there and not ours. Call it before a long computation.
  void claim(const std::string& name) const;
  // Claims, writes and flushes to the disk. A full disk throws NumericalError and leaves the earlier version.
  void write(const std::string& name, std::string_view bytes);

  bool is_ours(const std::string& name) const;
  // Nothing unless the file is ours.
  std::string read(const std::string& name) const;
  // The names in the ledger.
  std::vector<std::string> names() const;
  // Does nothing unless the file is ours.
  void remove(const std::string& name);

 private:
  void read_ledger();
  std::optional<std::string> own_content(const std::string& name) const;
  bool flush_folder() const;

  std::filesystem::path folder_;
  int ledger_ = -1;
  std::map<std::string, std::set<std::string>> checksums_;
};

}  // namespace infsup::model::detail
