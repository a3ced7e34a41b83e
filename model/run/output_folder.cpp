#include "model/run/output_folder.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>

#include "model/io/text.hpp"
#include "model/run/checksum.hpp"

namespace infsup::model::detail {
namespace {

constexpr const char* ledger_name = ".infsup-files";
constexpr const char* unfinished_name = ".infsup-unfinished";
constexpr std::string_view ledger_header = "infsup files, format 1\n";

std::string checksum_text(std::string_view bytes) { return fmt::format("{:016x}", checksum(bytes)); }

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) bytes.remove_prefix(count);
  }
  return true;
}

// Some file systems cannot, and are used as they are.
bool flush_to_disk(int descriptor) {
  return ::fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP || errno == ENOSYS;
}

std::string cannot_write(const std::filesystem::path& file, int error) {
  return fmt::format("{}: cannot write: {}", file.string(), std::strerror(error));
}

}  // namespace

OutputFolder::OutputFolder(std::filesystem::path folder) : folder_(std::move(folder)) {
  std::error_code failure;
  std::filesystem::create_directories(folder_, failure);
  if (!failure) {
    ledger_ = ::open(path(ledger_name).c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC | O_NOFOLLOW, 0666);
    if (ledger_ < 0) failure.assign(errno, std::generic_category());
  }
  if (failure.value() == ENOSPC || failure.value() == EDQUOT) {
    throw NumericalError(cannot_write(folder_, failure.value()));
  }
  if (failure) throw InputError(cannot_write(folder_, failure.value()));
  try {
    // A file system without locks gives another error, and is used unlocked.
    if (::flock(ledger_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
      throw InputError(folder_.string() + ": another run of infsup is writing to this folder");
    }
    read_ledger();
  } catch (...) {
    ::close(ledger_);
    throw;
  }
}

OutputFolder::~OutputFolder() {
  flush_folder();  // for the last name; each write flushes those before
  ::close(ledger_);
}

void OutputFolder::read_ledger() {
  const std::string text = read_bytes(path(ledger_name));
  if (!ledger_header.starts_with(std::string_view(text).substr(0, ledger_header.size()))) {
    throw InputError(path(ledger_name).string() +
                     ": this version of infsup reads only format 1 of this file");
  }
  // A full disk may have cut the last line short.
  const std::string_view missing = text.size() < ledger_header.size() ? ledger_header.substr(text.size())
                                   : text.ends_with('\n')             ? ""
                                                                      : "\n";
  if (!write_all(ledger_, missing)) throw NumericalError(cannot_write(path(ledger_name), errno));
  for (const std::string_view line : split(text, '\n')) {
    if (line.size() > 17 && line.find(' ') == 16 && line.find('/') == std::string_view::npos) {
      checksums_[std::string(line.substr(17))].emplace(line.substr(0, 16));
    }
  }
}

std::optional<std::string> OutputFolder::own_content(const std::string& name) const {
  const auto known = checksums_.find(name);
  std::error_code ignored;
  if (known == checksums_.end() || !is_regular_file(symlink_status(path(name), ignored))) return std::nullopt;
  std::string bytes = read_bytes(path(name));
  if (bytes.find_first_not_of('\0') == std::string::npos) return "";
  if (!known->second.contains(checksum_text(bytes))) return std::nullopt;
  return bytes;
}

bool OutputFolder::is_ours(const std::string& name) const { return own_content(name).has_value(); }

std::string OutputFolder::read(const std::string& name) const { return own_content(name).value_or(""); }

bool OutputFolder::flush_folder() const {
  const int folder = ::open(folder_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (folder < 0) return true;  // one may be allowed to write to a folder, and not to list it
  const int error = flush_to_disk(folder) ? 0 : errno;
  ::close(folder);
  errno = error;
  return error == 0;
}

void OutputFolder::claim(const std::string& name) const {
  std::error_code ignored;
  if (!exists(symlink_status(path(name), ignored)) || is_ours(name)) return;
  throw InputError(fmt::format("{}: this file {}, so infsup leaves it alone; move it or choose another --out",
                               path(name).string(),
                               checksums_.contains(name) ? "has been changed" : "is not from infsup"));
}

void OutputFolder::write(const std::string& name, std::string_view bytes) {
  claim(name);
  const std::filesystem::path unfinished = path(unfinished_name);
  const std::string sum = checksum_text(bytes);
  ::unlink(unfinished.c_str());
  const int file = ::open(unfinished.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  int error = file >= 0 && write_all(file, bytes) && flush_to_disk(file) ? 0 : errno;
  if (file >= 0 && ::close(file) != 0 && error == 0) error = errno;
  // The ledger comes first and keeps the old entry, so the file is ours wherever a run is cut off.
  if (error == 0 && !checksums_[name].contains(sum) &&
      !(flush_folder() && write_all(ledger_, sum + ' ' + name + '\n') && flush_to_disk(ledger_))) {
    error = errno;
  }
  if (error == 0 && std::rename(unfinished.c_str(), path(name).c_str()) != 0) error = errno;
  if (error != 0) {
    ::unlink(unfinished.c_str());
    throw NumericalError(cannot_write(path(name), error));
  }
  checksums_[name].insert(sum);
}

std::vector<std::string> OutputFolder::names() const {
  std::vector<std::string> names;
  names.reserve(checksums_.size());
  for (const auto& entry : checksums_) names.push_back(entry.first);
  return names;
}

void OutputFolder::remove(const std::string& name) {
  if (is_ours(name)) ::unlink(path(name).c_str());
}

}  // namespace infsup::model::detail
