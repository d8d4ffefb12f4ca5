#include "replace_files.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <deque>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <system_error>
#include <utility>

#include "files.hpp"

namespace xfac::cli {
namespace {

void throw_errno_unless(bool succeeded) {
  if (!succeeded) {
    throw std::system_error(errno, std::generic_category());
  }
}

// A hidden file beside its target, which is removed again unless it takes the target's place.
class StagedFile {
 public:
  explicit StagedFile(const std::string& target)
      : target_(std::filesystem::canonical(target)),
        path_(target_.parent_path() / ".xfac-fix-XXXXXX"),
        descriptor_(mkstemp(path_.data())) {
    throw_errno_unless(descriptor_ >= 0);
  }
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile() {
    if (descriptor_ >= 0) {
      close(descriptor_);
    }
    if (!path_.empty()) {
      unlink(path_.c_str());
    }
  }

  void fill(std::string_view bytes) {
    struct stat old = {};
    throw_errno_unless(stat(target_.c_str(), &old) == 0);
    // A rename would replace a file that is marked as read-only.
    errno = EACCES;
    throw_errno_unless((old.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)) != 0 &&
                       access(target_.c_str(), W_OK) == 0);
    while (!bytes.empty()) {
      const ssize_t written = write(descriptor_, bytes.data(), bytes.size());
      throw_errno_unless(written >= 0);
      bytes.remove_prefix(static_cast<std::size_t>(written));
    }
    // Only root may give a file away.
    throw_errno_unless(fchown(descriptor_, old.st_uid, old.st_gid) == 0 || errno == EPERM);
    throw_errno_unless(fchmod(descriptor_, old.st_mode & ALLPERMS) == 0 && fsync(descriptor_) == 0);
    throw_errno_unless(close(std::exchange(descriptor_, -1)) == 0);
  }

  void commit() {
    std::filesystem::rename(path_, target_);
    path_.clear();
  }

 private:
  std::filesystem::path target_;
  std::string path_;
  int descriptor_;
};

bool is_as_it_was_read(const FixedFile& file) {
  std::ostringstream bytes;
  bytes << std::ifstream(file.name, std::ios::binary).rdbuf();
  return bytes.str() == file.before;
}

}  // namespace

bool replace_files(const std::vector<FixedFile>& files, Result& problems) {
  std::deque<StagedFile> staged;
  std::size_t at = 0;
  try {
    for (; at < files.size(); ++at) {
      staged.emplace_back(files[at].name).fill(files[at].after);
      if (!is_as_it_was_read(files[at])) {
        add_failure(problems, "unwritable", files[at].name,
                    "the file has changed since xfac read it, so no fix was applied");
        return false;
      }
    }
    for (at = 0; at < files.size(); ++at) {
      staged[at].commit();
    }
  } catch (const std::system_error& error) {
    add_failure(problems, "unwritable", files[at].name,
                "cannot write the fixed file: " + error.code().message());
    return false;
  }
  return true;
}

}  // namespace xfac::cli
