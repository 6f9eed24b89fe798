#pragma once

#include <string>

/// Each command throws InputError for bad input, and another exception for any other failure.
namespace lw {

struct SolveCommand {
    std::string file;
    bool json = false;
    std::string save;
};

struct ExportCommand {
    std::string file;
    std::string output;
};

void run(const SolveCommand& command);
void run(const ExportCommand& command);

/// Returns the event loop's exit code.
int run_window(const std::string& file);

} // namespace lw
