// The three streams are temporary files rather than pipes, so neither side can wait for the other.
#include "process.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

extern char** environ;  // NOLINT(readability-redundant-declaration): POSIX has it in no header.

namespace xfac::cli {
namespace {

struct CloseStream {
  void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};

using Stream = std::unique_ptr<std::FILE, CloseStream>;

Stream stream_with(const std::string& text) {
  Stream stream(std::tmpfile());
  if (!stream || std::fwrite(text.data(), 1, text.size(), stream.get()) != text.size() ||
      std::fflush(stream.get()) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot write a temporary file");
  }
  std::rewind(stream.get());
  return stream;
}

std::string text_in(const Stream& stream) {
  std::rewind(stream.get());
  std::string text;
  std::array<char, 65'536> buffer{};
  while (const std::size_t size = std::fread(buffer.data(), 1, buffer.size(), stream.get())) {
    text.append(buffer.data(), size);
  }
  return text;
}

}  // namespace

ProcessResult run_process(std::vector<std::string> words, const std::string& input) {
  const std::array streams{stream_with(input), stream_with(""), stream_with("")};
  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (std::string& word : words) {
    arguments.push_back(word.data());
  }
  arguments.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, fileno(streams[0].get()), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(streams[1].get()), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(streams[2].get()), STDERR_FILENO);
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    throw std::system_error(error, std::generic_category(), "cannot run " + words[0]);
  }
  int status = 0;
  pid_t ended = 0;
  do {
    ended = waitpid(child, &status, 0);
  } while (ended < 0 && errno == EINTR);
  return {.succeeded = ended == child && WIFEXITED(status) && WEXITSTATUS(status) == 0,
          .output = text_in(streams[1]),
          .errors = text_in(streams[2])};
}

}  // namespace xfac::cli
