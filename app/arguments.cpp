#include "app/arguments.h"

#include "core/format/limits.h"
#include "core/text/errors.h"
#include "ui/charts/chart.h"

#include <CLI/CLI.hpp>
#include <fmt/ranges.h>

namespace lw {
namespace {

/// An option whose value is the name, in any case, of one of `choices`.
template <class Choices, class Target>
CLI::Option* add_choice(CLI::App& app, const std::string& flag, const std::string& help,
                        const Choices& choices, const auto& name_of, Target& target) {
    std::vector<std::string> names;
    names.reserve(choices.size());
    for (const auto& choice : choices) {
        names.emplace_back(name_of(choice));
    }
    const auto take = [=, &target](const std::string& text) {
        const auto found = std::find_if(names.begin(), names.end(), [&](const std::string& name) {
            return CLI::detail::to_lower(name) == CLI::detail::to_lower(text);
        });
        if (found == names.end()) {
            throw InputError(flag,
                             fmt::format("must be one of {}, not \"{}\"", fmt::join(names, ", "), text));
        }
        target = choices[static_cast<std::size_t>(found - names.begin())];
    };
    return app
        .add_option_function<std::string>(flag, take, fmt::format("{}: {}", help, fmt::join(names, ", ")))
        ->type_name("NAME");
}

/// Parsed here and not by the library, whose reading would follow the locale.
CLI::Option* add_number(CLI::App& app, const std::string& flag, const std::string& help, double least,
                        std::optional<double>& target) {
    return app
        .add_option_function<std::string>(
            flag,
            [=, &target](const std::string& text) {
                target = parse_number(text);
                if (!target || *target < least || *target > limits::largest_number) {
                    throw InputError(flag, fmt::format("must be a number from {:g} to {:g}, not \"{}\"",
                                                       least, limits::largest_number, text));
                }
            },
            help)
        ->type_name("NUMBER");
}

/// An empty name is as a rule a script's variable that was never set.
CLI::Option* add_file(CLI::App& app, const std::string& flag, const std::string& help, std::string& target) {
    return app.add_option(flag, target, help)->check([](const std::string& name) {
        return name.empty() ? "the file's name is empty" : "";
    });
}

QSize parse_pixels(const std::string& text) {
    const std::size_t cross = text.find_first_of("xX");
    const auto side = [&](const std::string& digits) {
        const std::optional<double> value = cross == std::string::npos ? std::nullopt : parse_number(digits);
        if (!value || *value != std::floor(*value) || *value < least_pixels || *value > most_pixels) {
            throw InputError("--size",
                             fmt::format("must be WIDTHxHEIGHT, each from {} to {} pixels, not \"{}\"",
                                         least_pixels, most_pixels, text));
        }
        return static_cast<int>(*value);
    };
    return {side(text.substr(0, cross)), side(text.substr(cross + 1))};
}

Vec2 parse_sheet(const std::string& text) {
    const std::size_t cross = text.find_first_of("xX");
    const auto side = [&](const std::string& digits) {
        const double value = cross == std::string::npos ? 0 : parse_number(digits).value_or(0);
        if (value <= 0 || value > limits::largest_number) {
            throw InputError("--sheet-size",
                             fmt::format("must be WIDTHxHEIGHT, each above 0, not \"{}\"", text));
        }
        return value;
    };
    return {side(text.substr(0, cross)), side(text.substr(cross + 1))};
}

std::vector<ColumnChoice> parse_columns(const std::string& text) {
    std::vector<ColumnChoice> choices;
    for (const std::string& part : CLI::detail::split(text, ',')) {
        const std::size_t equals = part.find('=');
        const std::optional<Role> role = role_called(part.substr(0, equals));
        if (!role || equals == std::string::npos) {
            throw InputError(
                "--columns",
                fmt::format("needs a role and its column, such as x=2 or \"y=Toe Y\", not \"{}\"", part));
        }
        choices.push_back({*role, std::string(trimmed(part.substr(equals + 1)))});
    }
    return choices;
}

void add_source(CLI::App& app, Source& source) {
    add_file(app, "FILE", "A design or a table", source.file)->required();
    add_choice(app, "--as",
               "The kind of task in a table whose header does not show it, or the task to use from a design",
               all_table_kinds, kind_name, source.table.kind);
    add_choice(app, "--unit", "The unit of length for a table that does not give one", all_units, symbol,
               source.table.unit);
    add_choice(
        app, "--decimal", "The decimal mark of a table whose numbers do not show it",
        std::array{DecimalMark::Point, DecimalMark::Comma},
        [](DecimalMark mark) { return mark == DecimalMark::Point ? "point" : "comma"; },
        source.table.decimal);
    add_choice(
        app, "--euler", "The convention of a table's Euler angles", EulerConvention::all(),
        [](const EulerConvention& convention) { return convention.name(); }, source.table.euler)
        ->type_name("intrinsic-zyx, extrinsic-xyz …");
    app.add_option_function<std::string>(
           "--columns", [&source](const std::string& text) { source.table.columns = parse_columns(text); },
           "The columns of the table to use, each given by its number or its heading")
        ->type_name("x=2,y=3 …");
    CLI::Option* timed =
        app.add_flag("--timed", source.table.timed, "Use the table's time column as the timing of a path");
    add_number(app, "--sweep",
               "With --timed, the angle that the crank turns along an open path, in degrees; default 180", 1,
               source.sweep)
        ->needs(timed);
}

void add_export_options(CLI::App& app, ExportCommand& command) {
    const auto choose = [&command](Subject subject) {
        if (command.subject) {
            throw InputError("",
                             "give only one of --sheet, --parts, --assembly, --view, --report and --chart");
        }
        command.subject = subject;
    };
    add_file(app, "-o,--output", "The file to write: .pdf, .svg, .dxf, .step, .stl, .png, .gif or .csv",
             command.output)
        ->type_name("OUT.EXT")
        ->required();
    app.add_flag_callback(
        "--sheet", [=] { choose(Subject::Sheet); }, "The dimensioned sheet (default for PDF, SVG and DXF)");
    app.add_flag_callback(
        "--parts", [=] { choose(Subject::Parts); },
        "The parts laid apart at full size (default for STL), or as CSV the bill of materials");
    app.add_flag_callback(
        "--assembly", [=] { choose(Subject::Assembly); },
        "The parts put together (default for STEP), or their assembly drawing");
    app.add_flag_callback(
        "--view", [=] { choose(Subject::View); }, "The picture that the window shows (default for PNG)");
    app.add_flag_callback(
        "--report", [=] { choose(Subject::Report); }, "A PDF with the sheet, the charts and the derivation");
    add_choice(app, "--chart", "One chart as CSV, instead of the whole motion", all_quantities, quantity_name,
               command.chart)
        ->each([=](const std::string& /*name*/) { choose(Subject::Chart); });
    add_choice(
        app, "--paper", "The sheet's size", all_papers, [](const Paper& paper) { return paper.name; },
        command.paper);
    app.add_option_function<std::string>(
           "--size", [&command](const std::string& text) { command.pixels = parse_pixels(text); },
           "The size of a PNG or GIF, in pixels")
        ->type_name("WxH");
    app.add_flag("--dark", command.dark, "Draw the view in the dark theme");
    app.add_flag("--whole-motion", command.whole_motion,
                 "Animate the whole motion, and not only the working range");
    add_number(app, "--input", "The input, or the time, at which to draw the linkage",
               -limits::largest_number, command.input);
    add_number(app, "--link-width", "The width of the parts, in the design's unit", limits::shortest_link,
               command.parts.link_width);
    add_number(app, "--pin-diameter", "The diameter of the pins", limits::shortest_link,
               command.parts.pin_diameter);
    add_number(app, "--kerf", "The width of the cut; outlines and holes are corrected for it", 0,
               command.parts.kerf);
    add_number(app, "--thickness", "The thickness of the plates", limits::shortest_link,
               command.parts.thickness);
    add_number(app, "--running-clearance", "By how much the holes are wider than the pins", 0,
               command.parts.running_clearance);
    app.add_option_function<std::string>(
           "--sheet-size",
           [&command](const std::string& text) { command.parts.sheet_size = parse_sheet(text); },
           "The sheets on which the parts are laid out, in the design's unit")
        ->type_name("WxH");
}

} // namespace

Command parse_arguments(int argc, char** argv) {
    CLI::App app("Linkage design. Without a command, it opens the window.", "linkwright");
    app.set_version_flag("--version", "linkwright " LINKWRIGHT_VERSION);
    app.require_subcommand(0, 1);
    WindowCommand window;
    CLI::Option* window_file = app.add_option("FILE", window.file, "A design, table or picture to open");

    SolveCommand solve;
    CLI::App* solve_app =
        app.add_subcommand("solve", "Solve a design or a table, and print the result")->excludes(window_file);
    add_source(*solve_app, solve.source);
    solve_app->add_flag("--json", solve.json, "Print JSON instead of a report");
    add_file(*solve_app, "--save", "Also save the design with its chosen linkage", solve.save)
        ->type_name("OUT.lkw");

    add_number(*solve_app, "--round", "Round the lengths and fixed pivots of the chosen linkage to this step",
               limits::shortest_link, solve.round);

    ExportCommand write;
    CLI::App* export_app =
        app.add_subcommand("export", "Export the chosen linkage, or the proposed one if none is chosen")
            ->excludes(window_file);
    add_source(*export_app, write.source);
    add_export_options(*export_app, write);

    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& request) {
        app.exit(request);
        return HelpPrinted{};
    } catch (const CLI::ParseError& error) {
        throw InputError("", std::string(error.what()) + " (see --help)");
    }
    if (solve_app->parsed()) {
        return solve;
    }
    return export_app->parsed() ? Command(write) : Command(window);
}

} // namespace lw
