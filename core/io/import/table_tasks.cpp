#include "core/io/import/table_tasks.h"

#include "core/io/import/ambiguous_table.h"
#include "core/tasks/path/measure_path.h"
#include "core/tasks/path/recorded_path.h"
#include "core/text/text.h"

namespace lw {
namespace {

Task read_space_task(const Table& table, TableKind kind, const RowReader& reader,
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
void note_two_points(const Table& table, const RowReader& reader, std::vector<std::string>& notes) {
    constexpr double most_change = 0.2;
    Interval lengths;
    for (const Row& row : table.rows) {
        lengths.include(norm(reader.span(row)));
        if (lengths.length() >= most_change * lengths.high) {
            throw AmbiguousTable(reader.place_of(row, Role::SecondX),
                                 tr("the distance between the two points varies from {} to {}, so they are "
                                    "not on one rigid body: for a path, keep only one point",
                                    format_number(lengths.low, 4), format_number(lengths.high, 4)),
                                 AmbiguousTable::Choice::Columns);
        }
    }
    notes.push_back(tr("Each pose has its origin at the first point, and its x axis toward the second. The "
                       "distance between them changes by {} %.",
                       format_decimal(100 * lengths.length() / lengths.high, 1)));
}

Task read_motion(const Table& table, const RowReader& reader, std::vector<std::string>& notes) {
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

Task read_function(const Table& table, const RowReader& reader) {
    FunctionTask function{.linkage = reader.has(Role::Slide) ? Space::Spatial : Space::Planar};
    for (const Row& row : table.rows) {
        reader.check_shape(row);
        function.points.push_back({reader.required(row, Role::Input), reader.required(row, Role::Output),
                                   reader.optional(row, Role::Slide), reader.optional(row, Role::Rate),
                                   reader.optional(row, Role::Acceleration), reader.weight(row)});
    }
    return function;
}

std::vector<double> rising_times(const Table& table, const RowReader& reader) {
    std::vector<double> times;
    for (const Row& row : table.rows) {
        const double time = reader.required(row, Role::Time);
        if (table.rows.size() < 2 || (!times.empty() && time <= times.back())) {
            throw InputError(
                reader.place_of(row, Role::Time),
                tr("to be used as the timing, the time must increase from each row to the next"));
        }
        times.push_back(time);
    }
    return times;
}

Task read_path(const Table& table, const RowReader& reader, const TableOptions& options,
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
                             tr("the points are not on a sphere and do not all have the same z: for a planar "
                                "path, remove one of the three coordinates"),
                             AmbiguousTable::Choice::Columns);
    }
    close_if_it_returns(path, notes);
    if (options.timed) {
        take_timing(path, rising_times(table, reader), options.sweep, notes);
    }
    return path;
}

void take_rows(FunctionTask& task, const FunctionTask& table) {
    task.points = table.points;
    task.formula.reset();
    if (table.linkage == Space::Spatial) {
        task.linkage = Space::Spatial;
        task.cycloidal_slide.reset();
    }
}

void take_rows(PathTask& task, const PathTask& table) {
    if (task.on_sphere() != table.on_sphere()) {
        // Places in the plane mean nothing on a sphere, but the other limits do.
        task.linkage = table.linkage;
        task.fixed_pivots.clear();
        task.require.fixed_region.clear();
        task.require.moving_region.clear();
    }
    task.radius = table.radius != usual_radius ? table.radius : task.radius;
    task.points = table.points;
    task.closed = table.closed;
}

/// Picks lie on the old poses' curves, and go with them.
template <class Kind>
void take_rows(Kind& task, const Kind& table) {
    if constexpr (requires { task.poses; }) {
        task.poses = table.poses;
        task.picks.clear();
    }
}

} // namespace

std::string_view kind_name(TableKind kind) {
    constexpr std::array names{PlanarMotionTask::kind, FunctionTask::kind, PathTask::kind,
                               SphericalMotionTask::kind, SpatialMotionTask::kind};
    return names[static_cast<std::size_t>(kind)];
}

Task read_rows(const Table& table, TableKind kind, const RowReader& reader, const TableOptions& options,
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

bool is_open_path(const Task& task) {
    const auto* path = std::get_if<PathTask>(&task);
    return path != nullptr && !PathSet(*path).closed;
}

void adopt(const Design& imported, Design& design) {
    design = converted(std::move(design), imported.unit);
    Task task = imported.task;
    if (design.return_to(kind_of(task))) {
        task = design.task;
        std::visit([&]<class Kind>(Kind& own) { take_rows(own, std::get<Kind>(imported.task)); }, task);
    }
    design.take_task(std::move(task));
}

} // namespace lw
