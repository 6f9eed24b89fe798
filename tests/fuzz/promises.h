#pragma once

#include "core/io/import/import.h"
#include "core/io/result.h"
#include "core/text/errors.h"

/// What the readers promise for any bytes at all: an InputError, or a design that can be saved, opened again
/// and solved. These throw, or crash under a sanitizer, if that is broken.
namespace lw::test {

inline void check_saving(const Design& design) {
    const std::string text = format_design(design);
    if (format_design(parse_design(text)) != text) {
        throw std::logic_error("the design changed between a save and a load");
    }
}

inline void check_design_reader(std::string_view bytes) {
    std::optional<Design> design;
    try {
        design = parse_design(bytes);
    } catch (const InputError&) {
        return;
    }
    check_saving(parse_design(format_design(*design)));
    Study result = study(*design);
    result.design.name.clear();
    std::visit([](auto& task) { task.unknown = {}; }, result.design.task);
    if (bytes.find("nan") != std::string_view::npos) {
        return; // it may be a link's name
    }
    if (const std::string report = result_report(result);
        report.find(" nan") != std::string::npos || report.find("-nan") != std::string::npos) {
        throw std::logic_error("the report shows NaN:\n" + report);
    }
}

inline void check_table_reader(std::string_view bytes) {
    std::optional<Table> table;
    for (const std::optional<TableKind> kind :
         {std::optional<TableKind>(), {TableKind::PlanarMotion}, {TableKind::Function}, {TableKind::Path}}) {
        std::optional<Imported> imported;
        try {
            if (!kind) {
                table = parse_table(bytes);
            }
            imported =
                table ? std::optional(import_table(*table, guess_mapping(*table, kind), {})) : std::nullopt;
        } catch (const InputError&) {
            continue;
        }
        if (imported) {
            check_saving(parse_design(format_design(imported->design)));
        }
    }
}

} // namespace lw::test
