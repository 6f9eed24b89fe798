#include "app/commands.h"
#include "core/io/errors.h"
#include "core/io/text.h"

#include <CLI/CLI.hpp>

#include <iostream>

namespace {

constexpr int failure = 1;
constexpr int bad_input = 2;

int complain(const std::exception& error, int exit_code) {
    std::cerr << "linkwright: " << lw::one_line(error.what()) << '\n';
    return exit_code;
}

int dispatch(int argc, char** argv) {
    CLI::App app("Linkage design. Without a command, it opens the window.", "linkwright");
    app.set_version_flag("--version", "linkwright " LINKWRIGHT_VERSION);
    app.require_subcommand(0, 1);
    std::string file;
    CLI::Option* window_file = app.add_option("FILE", file, "A design to open");

    lw::SolveCommand solve;
    CLI::App* solve_command =
        app.add_subcommand("solve", "Solve a design and print the result")->excludes(window_file);
    solve_command->add_option("FILE", solve.file, "A design")->required();
    solve_command->add_flag("--json", solve.json, "Print JSON instead of a report");
    solve_command->add_option("--save", solve.save, "Also save the design with its chosen linkage")
        ->type_name("OUT.lkw");

    lw::ExportCommand write;
    CLI::App* export_command =
        app.add_subcommand("export", "Draw the chosen linkage, or else the best")->excludes(window_file);
    export_command->add_option("FILE", write.file, "A design")->required();
    export_command->add_option("-o,--output", write.output, "The file to write: .svg or .png")
        ->type_name("OUT.EXT")
        ->required();

    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& request) {
        return app.exit(request);
    } catch (const CLI::ParseError& error) {
        throw lw::InputError("", std::string(error.what()) + " (see --help)");
    }
    if (solve_command->parsed()) {
        lw::run(solve);
    } else if (export_command->parsed()) {
        lw::run(write);
    } else {
        return lw::run_window(file);
    }
    return 0;
}

} // namespace

int main(int argc, char** argv) {
    try {
        return dispatch(argc, argv);
    } catch (const lw::InputError& error) {
        return complain(error, bad_input);
    } catch (const std::exception& error) {
        return complain(error, failure);
    }
}
