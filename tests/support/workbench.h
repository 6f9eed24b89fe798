#pragma once

#include <filesystem>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace lw::test {

/// A path in the source tree.
std::filesystem::path source(const std::string& relative);

/// One of resources/examples, such as "02-lid".
std::filesystem::path example_file(const std::string& name);

/// The files in a folder and in its folders, in order of name.
std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder);

struct Outcome {
    int exit_code = 0;
    std::string out;
    std::string err;
};

/// A temporary folder, and programs run in it without a display.
class Workbench {
public:
    Workbench();
    Workbench(const Workbench&) = delete;
    Workbench& operator=(const Workbench&) = delete;
    ~Workbench();

    std::filesystem::path path(const std::string& name) const { return folder_ / name; }
    std::filesystem::path write(const std::string& name, const std::string& content) const;
    std::string read(const std::string& name) const;

    /// A shell command, in which `linkwright` is the program that was built.
    Outcome run(const std::string& command) const;

private:
    std::filesystem::path folder_;
};

/// The value, or a failure of the test.
template <class Value>
Value must(const std::optional<Value>& value) {
    if (!value) {
        throw std::logic_error("a value that the test needs is missing");
    }
    return *value;
}

} // namespace lw::test
