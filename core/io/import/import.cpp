#include "core/io/import/import.h"

#include "core/io/files.h"
#include "core/text/decoding.h"
#include "core/text/errors.h"
#include "core/text/text.h"

namespace lw {

Imported import_table(const Table& table, const Mapping& mapping, const TableOptions& options) {
    const RowReader reader(table, mapping, options);
    Imported imported{{.unit = reader.unit()}, table.notes};
    imported.notes.insert(imported.notes.end(), mapping.notes.begin(), mapping.notes.end());
    imported.design.task = read_rows(table, mapping.kind, reader, options, imported.notes);
    if (reader.in_pixels()) {
        imported.notes.push_back(tr("Each pixel was read as 1 {}. If y points downward in the picture, the "
                                    "task is a mirror image of the picture.",
                                    symbol(reader.unit())));
    }
    if (reader.has(Role::Pitch)) {
        imported.notes.push_back(
            tr("Yaw, pitch and roll were read as turns about z, the new y and the new x (intrinsic-zyx)."));
    }
    if (reader.might_be_radians()) {
        imported.notes.push_back(tr("The angles are small, and were read as degrees. If they are radians, "
                                    "add (rad) to the heading of their column."));
    }
    return imported;
}

bool offers_timing(const Mapping& mapping) {
    return mapping.kind == TableKind::Path && mapping.column_of(Role::Time) &&
           !mapping.column_of(Role::Input);
}

bool is_design(const std::filesystem::path& path, std::string_view bytes) {
    // A list of points may begin with a brace too, but has no quotes.
    return extension_of(path) == "lkw" ||
           (first_character(bytes) == '{' && bytes.find('"') != std::string_view::npos);
}

Imported load_design_or_table(const std::filesystem::path& path, const TableOptions& options) {
    const std::string bytes = read_file(path);
    try {
        if (is_design(path, bytes)) {
            Imported opened = read_design(bytes);
            if (options.kind && !opened.design.return_to(kind_name(*options.kind))) {
                throw InputError("task.kind", tr("is {}, and the design has no {} task for --as to choose",
                                                 kind_of(opened.design.task), kind_name(*options.kind)));
            }
            return opened;
        }
        const Table table = parse_table(bytes);
        const Mapping mapping = options.columns.empty()
                                    ? guess_mapping(table, options.kind)
                                    : chosen_mapping(table, options.kind, options.columns);
        Imported imported = import_table(table, mapping, options);
        if (offers_timing(mapping) && !options.timed) {
            imported.notes.push_back(
                tr("Column {} is the time, and was not used. Add --timed to use it as the crank's timing.",
                   *mapping.column_of(Role::Time) + 1));
        }
        return imported;
    } catch (const InputError& error) {
        throw InputError(path.string(), error.what());
    }
}

} // namespace lw
