#pragma once

#include "core/io/import/import.h"
#include "render/exporter.h"

/// Each command throws InputError for bad input, and another exception for any other failure.
namespace lw {

struct Source {
    std::string file;
    TableOptions table;
    std::optional<double> sweep; ///< In degrees.
};

struct SolveCommand {
    Source source;
    bool json = false;
    std::string save;
    std::optional<double> round; ///< The step of the stock.
};

struct ExportCommand {
    Source source;
    std::string output;
    std::optional<Subject> subject; ///< Else the usual one for the output's format.
    Paper paper = all_papers[0];
    std::optional<QSize> pixels;
    std::optional<double> input; ///< In degrees; or a length for a slider, or a time.
    Quantity chart = Quantity::Output;
    bool dark = false;
    bool whole_motion = false;
    PartSettings parts; ///< Those that are set override the design's.
};

/// One line on standard error.
void tell(std::string_view message);

void run(const SolveCommand& command);
void run(const ExportCommand& command);

/// Returns the event loop's exit code.
int run_window(const std::string& file);

} // namespace lw
