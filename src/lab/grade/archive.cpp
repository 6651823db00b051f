#include "lab/grade/archive.h"

#include <archive.h>
#include <archive_entry.h>
#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <clocale>
#include <fstream>
#include <memory>

#include "lab/compiler/private_copy.h"
#include "support/decoder.h"
#include "support/files.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

namespace fs = std::filesystem;

// Windows writes the names of a zip in its old DOS code page, which in western Europe is 850.
std::string name_in_utf8(std::string_view bytes) {
  constexpr std::u32string_view upper_half =
      U"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐"
      U"└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´-±‗¾¶§÷¸°¨·¹³²■ ";
  static_assert(upper_half.size() == 128);
  std::string name(bytes);
  if (decode(" " + name).substr(1) == name) return name;
  name.clear();
  for (const char byte : bytes) {
    const auto code = static_cast<unsigned char>(byte);
    append_character(name, code < 128 ? code : upper_half[code - 128U]);
  }
  return name;
}

class ArchiveReader {
 public:
  explicit ArchiveReader(const fs::path& file) : file_(file) {
    constexpr std::size_t block_bytes = 1 << 16;
    for (const auto support : {archive_read_support_format_zip, archive_read_support_format_7zip,
                               archive_read_support_format_rar, archive_read_support_format_rar5,
                               archive_read_support_format_tar, archive_read_support_filter_gzip,
                               archive_read_support_filter_bzip2, archive_read_support_filter_xz})
      support(handle_.get());
    check(archive_read_open_filename(handle_.get(), file.c_str(), block_bytes));
  }
  ArchiveReader(const ArchiveReader&) = delete;
  ArchiveReader& operator=(const ArchiveReader&) = delete;

  // False at the end.
  bool next() {
    // libarchive converts names to the thread's locale, and loses those that it can't spell there.
    static const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    const locale_t before = uselocale(utf8);
    const int status = archive_read_next_header(handle_.get(), &entry_);
    const char* bytes =
        status >= ARCHIVE_WARN && status != ARCHIVE_EOF ? archive_entry_pathname(entry_) : nullptr;
    name_ = replace_all(name_in_utf8(bytes != nullptr ? bytes : ""), "\\", "/");
    uselocale(before);
    check(status);
    while (name_.starts_with("./")) name_.erase(0, 2);
    return status != ARCHIVE_EOF;
  }

  const std::string& name() const { return name_; }
  bool is_folder() const { return archive_entry_filetype(entry_) == AE_IFDIR; }
  bool is_plain_file() const {
    return archive_entry_filetype(entry_) == AE_IFREG && archive_entry_hardlink(entry_) == nullptr;
  }

  // The size that the entry claims is not believed.
  void save_as(const fs::path& file, Allowance& allowance) {
    std::ofstream out(file, std::ios::binary);
    std::string block(1 << 16, '\0');
    for (la_ssize_t size = 0;
         (size = archive_read_data(handle_.get(), block.data(), block.size())) != 0;) {
      if (size < 0) check(ARCHIVE_FATAL);
      if (static_cast<std::uintmax_t>(size) > allowance.bytes) refuse_size(allowance);
      allowance.bytes -= static_cast<std::uintmax_t>(size);
      out.write(block.data(), size);
    }
    out.close();
    if (!out)
      throw FileError(fmt::format("cannot write '{}' to a temporary folder", excerpt(name_)));
    // A build tool goes by dates.
    const timespec times[] = {{0, UTIME_OMIT}, {archive_entry_mtime(entry_), 0}};
    utimensat(AT_FDCWD, file.c_str(), times, 0);
    if ((archive_entry_perm(entry_) & S_IXUSR) != 0)
      fs::permissions(file, fs::perms::owner_exec, fs::perm_options::add);
  }

  [[noreturn]] void refuse_size(Allowance& allowance) const {
    allowance.is_exceeded = true;
    throw FileError(fmt::format("it unpacks to more than the limit of {} MiB or {} files",
                                Allowance::most_bytes >> 20, Allowance::most_files));
  }

 private:
  void check(int status) const {
    if (status >= ARCHIVE_WARN) return;
    const char* why = archive_error_string(handle_.get());
    throw FileError(fmt::format("cannot unpack '{}': {}", excerpt(text_of(file_.filename()), 200),
                                why != nullptr ? why : "it is damaged"));
  }

  fs::path file_;
  std::unique_ptr<archive, int (*)(archive*)> handle_{archive_read_new(), archive_read_free};
  archive_entry* entry_ = nullptr;
  std::string name_;
};

}  // namespace

bool is_archive(const fs::path& file) {
  const std::string name = to_lower(text_of(file.filename()));
  const auto endings = words_of(".zip .7z .rar .tar .tgz .tar.gz .tar.bz2 .tar.xz");
  return std::any_of(endings.begin(), endings.end(),
                     [&](auto ending) { return name.ends_with(ending); });
}

std::vector<std::string> names_in_archive(const fs::path& archive) {
  std::vector<std::string> names;
  for (ArchiveReader reader(archive); reader.next();)
    names.push_back(reader.name() +
                    (reader.is_folder() && !reader.name().ends_with('/') ? "/" : ""));
  return names;
}

void unpack(const fs::path& archive, const fs::path& folder, Allowance& allowance,
            const Renaming& renaming) {
  for (ArchiveReader reader(archive); reader.next();) {
    const std::optional<std::string> name = renaming ? renaming(reader.name()) : reader.name();
    if (!name) continue;
    if (allowance.files-- == 0) reader.refuse_size(allowance);
    const fs::path target = folder / path_of(*name).lexically_normal();
    std::error_code error;
    if (!stays_inside(path_of(*name)) || fs::exists(fs::symlink_status(target, error))) continue;
    fs::create_directories(reader.is_folder() ? target : target.parent_path(), error);
    if (!error && reader.is_plain_file()) reader.save_as(target, allowance);
  }
}

}  // namespace pauta::lab
