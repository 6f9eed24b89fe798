#pragma once

#include "app/commands.h"

namespace lw {

struct WindowCommand {
    std::string file;
};

/// Help or the version has been printed, and nothing is left to do.
struct HelpPrinted {};

using Command = std::variant<HelpPrinted, WindowCommand, SolveCommand, ExportCommand>;

/// Throws InputError.
Command parse_arguments(int argc, char** argv);

} // namespace lw
