#include "core/io/import/import.h"

#include "core/format/limits.h"
#include "core/format/numbers.h"
#include "core/io/design/design_file.h"
#include "core/io/files.h"
#include "core/io/import/ambiguous_table.h"
#include "core/tasks/path/recorded_path.h"
#include "core/text/decoding.h"
#include "core/text/errors.h"
#include "core/text/text.h"
#include "core/text/tr.h"

namespace lw {
namespace {

/// Reads cells by their role, as lengths in the design's unit and as angles in radians.
class Reader {
public:
    Reader(const Table& table, Mapping mapping, const TableOptions& options)
        : table_(table), mapping_(std::move(mapping)),
          mark_(options.decimal ? *options.decimal : guess_decimal_mark(table, mapping_)),
          unit_(options.unit) {
        // A unit that only a column's cells state holds for the whole column.
        for (std::size_t column = table.columns; column-- > 0;) {
            ColumnUse& use = mapping_.columns[column];
            if (use.role != Role::Unused && mapping_.column_of(use.role) != column) {
                throw InputError(header_place(column),
                                 tr("an earlier column already holds the {}", role_name(use.role)));
            }
            for (auto row = table.rows.begin();
                 row != table.rows.end() && use.measure == Measure{} && use.role != Role::Unused; ++row) {
                use.measure = read_cell(table.cell(*row, column), mark_).value_or(Reading{}).measure;
            }
            if (const auto* unit = std::get_if<Unit>(&use.measure);
                unit != nullptr && dimension_of(use.role) == Dimension::Length) {
                unit_ = *unit;
            }
        }
    }

    Unit unit() const { return unit_; }
    bool has(Role role) const { return mapping_.column_of(role).has_value(); }

    /// Nothing if the table has no such column, or the cell is empty.
    std::optional<double> optional(const Row& row, Role role) const {
        const std::optional<std::size_t> column = mapping_.column_of(role);
        return column && !table_.cell(row, *column).empty() ? std::optional(read(row, *column))
                                                            : std::nullopt;
    }

    double required(const Row& row, Role role) const {
        const std::optional<std::size_t> column = mapping_.column_of(role);
        if (!column) {
            throw InputError(tr("line {}", first_line()), tr("a {} task needs a column for the {}",
                                                             kind_name(mapping_.kind), role_name(role)));
        }
        return read(row, *column);
    }

    std::optional<double> weight(const Row& row) const {
        const std::optional<double> value = optional(row, Role::Weight);
        if (value && *value < 0) {
            fail(row, mapping_.column_of(Role::Weight).value_or(0), tr("a weight cannot be negative"));
        }
        return value;
    }

    bool in_pixels() const {
        return std::any_of(mapping_.columns.begin(), mapping_.columns.end(), [](const ColumnUse& use) {
            return dimension_of(use.role) == Dimension::Length && use.measure == Measure{OtherUnit::Pixel};
        });
    }

    /// From the first tracked point to the second.
    Vec2 span(const Row& row) const {
        return Vec2{required(row, Role::SecondX), required(row, Role::SecondY)} -
               Vec2{required(row, Role::X), required(row, Role::Y)};
    }

    double body_angle(const Row& row) const {
        if (has(Role::SecondX) && !has(Role::Angle)) {
            return angle_of(span(row));
        }
        if (has(Role::Angle) || !(has(Role::Cos) || has(Role::Sin))) {
            return required(row, Role::Angle);
        }
        const Vec2 rotor{required(row, Role::Cos), required(row, Role::Sin)};
        if (std::abs(norm(rotor) - 1) > direction_tolerance) {
            fail(row, mapping_.column_of(Role::Cos).value_or(0),
                 tr("cos and sin are no direction: their length is {:.3g}, not 1", norm(rotor)));
        }
        return angle_of(rotor);
    }

    Attitude attitude(const Row& row, std::optional<EulerConvention> convention) const {
        const auto vector = [&](Role x, Role y, Role z) {
            return Vec3{required(row, x), required(row, y), required(row, z)};
        };
        const auto angles = [&](Role a, Role b, Role c) {
            return std::array{required(row, a), required(row, b), required(row, c)};
        };
        if (has(Role::Pitch) || has(Role::Roll)) {
            return EulerAngles{{}, angles(Role::Yaw, Role::Pitch, Role::Roll)};
        }
        if (has(Role::Euler1) && !convention) {
            throw AmbiguousTable(header_place(*mapping_.column_of(Role::Euler1)),
                                 tr("Euler angles mean nothing without their convention"),
                                 AmbiguousTable::Choice::EulerConvention);
        }
        if (has(Role::Euler1)) {
            return EulerAngles{*convention, angles(Role::Euler1, Role::Euler2, Role::Euler3)};
        }
        const Role first = has(Role::QuaternionX) ? Role::QuaternionX : Role::AxisX;
        const Attitude given =
            first == Role::AxisX
                ? Attitude(AxisAngle{vector(first, Role::AxisY, Role::AxisZ), required(row, Role::Angle)})
                : Attitude(Quaternion{required(row, Role::QuaternionW),
                                      vector(first, Role::QuaternionY, Role::QuaternionZ)});
        if (!is_rotation(given)) {
            fail(row, *mapping_.column_of(first),
                 first == Role::AxisX ? tr("the axis is zero: give the direction to turn about")
                                      : tr("the quaternion is zero: no turn is qw = 1"));
        }
        return given;
    }

    void check_shape(const Row& row) const {
        if (!table_.headings.empty() && row.cells.size() > table_.headings.size()) {
            throw InputError(tr("line {}", row.line),
                             tr("the row has {} cells, but the header only {}{}", row.cells.size(),
                                table_.headings.size(),
                                table_.separator == ','
                                    ? ": " + tr("with decimal commas, separate the cells by semicolons")
                                    : ""));
        }
        if (const std::string first = lowered(row.cells.front());
            is_among(first.substr(0, first.find(':')), "total totals sum sums mean average avg")) {
            fail(row, 0, tr("this looks like a summary of the rows above: remove it, or start it with #"));
        }
    }

    /// Whether every angle without a unit is small enough to be in radians.
    bool might_be_radians() const {
        double largest = 0;
        for (std::size_t column = 0; column < table_.columns; ++column) {
            const ColumnUse& use = mapping_.columns[column];
            if (dimension_of(use.role) == Dimension::Angle && use.measure == Measure{}) {
                for (const Row& row : table_.rows) {
                    largest = std::max(
                        largest,
                        std::abs(read_cell(table_.cell(row, column), mark_).value_or(Reading{}).value));
                }
            }
        }
        return largest > 0 && largest < 1.001 * full_turn;
    }

    std::string place_of(const Row& row, Role role) const {
        return table_.place(row.line, mapping_.column_of(role).value_or(0));
    }

private:
    std::size_t first_line() const {
        return table_.headings.empty() ? table_.rows.front().line : table_.header_line;
    }
    std::string header_place(std::size_t column) const { return table_.place(first_line(), column); }

    [[noreturn]] void fail(const Row& row, std::size_t column, const std::string& cause) const {
        throw InputError(table_.place(row.line, column), cause);
    }

    double read(const Row& row, std::size_t column) const {
        const std::string_view cell = table_.cell(row, column);
        const std::optional<Reading> reading = read_cell(cell, mark_);
        if (!reading && is_number(cell)) {
            fail(row, column,
                 mark_ == DecimalMark::Point
                     ? tr("{} does not have the decimal point that the table is read with", quoted_cell(cell))
                     : tr("{} does not have the decimal comma that the table is read with",
                          quoted_cell(cell)));
        }
        if (!reading) {
            fail(row, column,
                 cell.empty() ? tr("the cell is empty") : tr("{} is not a number", quoted_cell(cell)));
        }
        const ColumnUse& use = mapping_.columns[column];
        const Measure measure = reading->measure == Measure{} ? use.measure : reading->measure;
        const Dimension dimension = dimension_of(use.role);
        double value = reading->value;
        if (const auto* unit = std::get_if<Unit>(&measure)) {
            if (dimension != Dimension::Length) {
                fail(row, column, tr("the {} cannot be in {}", role_name(use.role), symbol(*unit)));
            }
            value *= millimetres_in(*unit) / millimetres_in(unit_);
        } else if (const auto* other = std::get_if<OtherUnit>(&measure)) {
            if (*other == OtherUnit::Time ? use.role != Role::Time : dimension != Dimension::Length) {
                fail(row, column,
                     *other == OtherUnit::Time ? tr("the {} cannot be a time", role_name(use.role))
                                               : tr("the {} cannot be in pixels", role_name(use.role)));
            }
        } else if (dimension == Dimension::Length && measure != Measure{}) {
            fail(row, column, tr("the {} is a length, not an angle", role_name(use.role)));
        }
        const bool in_radians = measure == Measure{AngleUnit::Radian};
        if (std::abs(in_radians ? degrees(value) : value) > limits::largest_number) {
            fail(row, column,
                 tr("{} is beyond the limit of ±{:g}", quoted_cell(cell), limits::largest_number));
        }
        return dimension == Dimension::Angle && !in_radians ? radians(value) : value;
    }

    const Table& table_;
    Mapping mapping_;
    DecimalMark mark_;
    Unit unit_;
};

Task read_space_task(const Table& table, TableKind kind, const Reader& reader,
                     std::optional<EulerConvention> convention) {
    std::vector<SpacePose> poses;
    for (const Row& row : table.rows) {
        reader.check_shape(row);
        poses.push_back({.attitude = reader.attitude(row, convention), .importance = {reader.weight(row)}});
        if (kind == TableKind::SpatialMotion) {
            poses.back().position = {reader.required(row, Role::X), reader.required(row, Role::Y),
                                     reader.required(row, Role::Z)};
        }
    }
    return kind == TableKind::SpatialMotion ? Task(SpatialMotionTask{std::move(poses)})
                                            : Task(SphericalMotionTask{std::move(poses)});
}

/// Two points that are on one body keep their distance, as closely as a tracker can tell.
void note_two_points(const Table& table, const Reader& reader, std::vector<std::string>& notes) {
    constexpr double most_change = 0.2;
    Interval lengths;
    for (const Row& row : table.rows) {
        lengths.include(norm(reader.span(row)));
        if (lengths.length() >= most_change * lengths.high) {
            throw AmbiguousTable(reader.place_of(row, Role::SecondX),
                                 tr("the two points are from {} to {} apart, so they do not give the poses "
                                    "of one body: for a path keep only one",
                                    format_number(lengths.low, 4), format_number(lengths.high, 4)),
                                 AmbiguousTable::Choice::Columns);
        }
    }
    notes.push_back(tr("Each pose has its origin at the first point, and its x axis toward the second. The "
                       "distance between them changes by {} %.",
                       format_decimal(100 * lengths.length() / lengths.high, 1)));
}

Task read_motion(const Table& table, const Reader& reader, std::vector<std::string>& notes) {
    PlanarMotionTask motion;
    for (const Row& row : table.rows) {
        reader.check_shape(row);
        const Vec2 position{reader.required(row, Role::X), reader.required(row, Role::Y)};
        motion.poses.push_back(
            {.pose = {position, reader.body_angle(row)}, .importance = {reader.weight(row)}});
    }
    if (reader.has(Role::SecondX) && !reader.has(Role::Angle)) {
        note_two_points(table, reader, notes);
    }
    return motion;
}

Task read_function(const Table& table, const Reader& reader) {
    FunctionTask function{.linkage = reader.has(Role::Slide) ? Space::Spatial : Space::Planar};
    for (const Row& row : table.rows) {
        reader.check_shape(row);
        function.points.push_back({reader.required(row, Role::Input), reader.required(row, Role::Output),
                                   reader.optional(row, Role::Slide), reader.optional(row, Role::Rate),
                                   reader.optional(row, Role::Acceleration), reader.weight(row)});
    }
    return function;
}

std::vector<double> rising_times(const Table& table, const Reader& reader) {
    std::vector<double> times;
    for (const Row& row : table.rows) {
        const double time = reader.required(row, Role::Time);
        if (table.rows.size() < 2 || (!times.empty() && time <= times.back())) {
            throw InputError(reader.place_of(row, Role::Time),
                             tr("to give the timing, the time must rise from each row to the next"));
        }
        times.push_back(time);
    }
    return times;
}

Task read_path(const Table& table, const Reader& reader, const TableOptions& options,
               std::vector<std::string>& notes) {
    PathTask path;
    for (const Row& row : table.rows) {
        reader.check_shape(row);
        const Vec3 position{reader.required(row, Role::X), reader.required(row, Role::Y),
                            reader.has(Role::Z) ? reader.required(row, Role::Z) : 0};
        path.points.push_back({position, reader.optional(row, Role::Input), {reader.weight(row)}});
    }
    if (!find_surface(path, notes)) {
        throw AmbiguousTable(reader.place_of(table.rows.front(), Role::Z),
                             tr("the points lie neither on a sphere nor at one z, and a planar path takes "
                                "only two of the coordinates: remove the third"),
                             AmbiguousTable::Choice::Columns);
    }
    close_if_it_returns(path, notes);
    if (options.timed) {
        take_timing(path, rising_times(table, reader), options.sweep, notes);
    }
    return path;
}

Task read_rows(const Table& table, TableKind kind, const Reader& reader, const TableOptions& options,
               std::vector<std::string>& notes) {
    if (options.timed && kind != TableKind::Path) {
        throw InputError("--timed", tr("only a path has a timing, and this is a {} task", kind_name(kind)));
    }
    switch (kind) {
    case TableKind::PlanarMotion:
        return read_motion(table, reader, notes);
    case TableKind::Function:
        return read_function(table, reader);
    case TableKind::Path:
        return read_path(table, reader, options, notes);
    case TableKind::SphericalMotion:
    case TableKind::SpatialMotion:
        break;
    }
    return read_space_task(table, kind, reader, options.euler);
}

} // namespace

Imported import_table(const Table& table, const Mapping& mapping, const TableOptions& options) {
    const Reader reader(table, mapping, options);
    Imported imported{{.unit = reader.unit()}, table.notes};
    imported.notes.insert(imported.notes.end(), mapping.notes.begin(), mapping.notes.end());
    imported.design.task = read_rows(table, mapping.kind, reader, options, imported.notes);
    if (reader.in_pixels()) {
        imported.notes.push_back(
            tr("Each pixel was read as 1 {}. If the picture's y runs downward, the task is its mirror image.",
               symbol(reader.unit())));
    }
    if (reader.has(Role::Pitch)) {
        imported.notes.push_back(
            tr("Yaw, pitch and roll were read as turns about z, the new y and the new x (intrinsic-zyx)."));
    }
    if (reader.might_be_radians()) {
        imported.notes.push_back(tr("The angles are small, and were read as degrees. If they are radians, "
                                    "head their column with (rad)."));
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
                throw InputError("task.kind", tr("is {}, and the design keeps no {} task for --as to choose",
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
                tr("Column {} is the time, and was not used. With --timed it gives the crank's timing.",
                   *mapping.column_of(Role::Time) + 1));
        }
        return imported;
    } catch (const InputError& error) {
        throw InputError(path.string(), error.what());
    }
}

} // namespace lw
