#include "tests/support/workbench.h"

#include <sys/wait.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <sstream>

namespace lw::test {

namespace fs = std::filesystem;

fs::path source(const std::string& relative) {
    return fs::path(LINKWRIGHT_SOURCE) / relative;
}

std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder) {
    std::vector<std::filesystem::path> files;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
        if (entry.is_regular_file()) {
            files.push_back(entry);
        }
    }
    std::sort(files.begin(), files.end(),
              [](const auto& a, const auto& b) { return a.filename() < b.filename(); });
    return files;
}

std::filesystem::path example_file(const std::string& name) {
    for (const std::filesystem::path& file : files_in(source("resources/examples"))) {
        if (file.stem() == name) {
            return file;
        }
    }
    throw std::logic_error("there is no example " + name);
}

Workbench::Workbench() {
    std::string name = fs::temp_directory_path() / "linkwright-test-XXXXXX";
    if (::mkdtemp(name.data()) == nullptr) {
        throw std::runtime_error("no temporary folder");
    }
    folder_ = name;
}

Workbench::~Workbench() {
    std::error_code ignored;
    fs::remove_all(folder_, ignored);
}

fs::path Workbench::write(const std::string& name, const std::string& content) const {
    std::ofstream(path(name), std::ios::binary) << content;
    return path(name);
}

std::string Workbench::read(const std::string& name) const {
    std::ostringstream content;
    content << std::ifstream(path(name), std::ios::binary).rdbuf();
    return content.str();
}

Outcome Workbench::run(const std::string& command) const {
    const std::string script =
        "cd '" + folder_.string() + "' && unset DISPLAY WAYLAND_DISPLAY QT_QPA_PLATFORM && PATH='" +
        fs::path(LINKWRIGHT_PROGRAM).parent_path().string() + "':$PATH && (" + command + ") >.out 2>.err";
    const int status = std::system(script.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(".out"), read(".err")};
}

} // namespace lw::test
