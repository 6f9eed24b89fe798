#include "core/study/task.h"

#include "core/format/variants.h"
#include "core/tasks/requirements_json.h"

namespace lw {

std::string_view kind_of(const Task& task) {
    return std::visit([](const TaskKind auto& typed) { return typed.kind; }, task);
}

TaskTraits task_traits(const Task& task) {
    return std::visit([](const auto& typed) { return traits_of(typed); }, task);
}

const Requirements* requirements_of(const Task& task) {
    return std::visit(
        [](const auto& typed) -> const Requirements* {
            if constexpr (requires { typed.require; }) {
                return &typed.require;
            }
            return nullptr;
        },
        task);
}

Requirements* requirements_of(Task& task) {
    return const_cast<Requirements*>(requirements_of(std::as_const(task)));
}

const LinkChoice* link_choice_of(const Task& task) {
    return std::visit(
        [](const auto& typed) -> const LinkChoice* {
            if constexpr (requires { typed.link_choice; }) {
                return traits_of(typed).space == Space::Planar ? &typed.link_choice : nullptr;
            }
            return nullptr;
        },
        task);
}

LinkChoice* link_choice_of(Task& task) {
    return const_cast<LinkChoice*>(link_choice_of(std::as_const(task)));
}

const std::vector<Obstacle>* obstacles_of(const Task& task) {
    return std::visit(
        [](const auto& typed) -> const std::vector<Obstacle>* {
            if constexpr (requires { typed.obstacles; }) {
                return &typed.obstacles;
            }
            return nullptr;
        },
        task);
}

std::vector<Obstacle>* obstacles_of(Task& task) {
    return const_cast<std::vector<Obstacle>*>(obstacles_of(std::as_const(task)));
}

Json task_json(const Task& task) {
    Json object{{"kind", kind_of(task)}};
    std::visit(
        [&](const auto& typed) {
            write(typed, object);
            if constexpr (requires { typed.obstacles; }) {
                write_obstacles(typed.obstacles, object);
            }
            restore(typed.unknown, object);
        },
        task);
    return object;
}

Task read_task(const Field& field) {
    auto task = blank_named<Task>(field["kind"], [](const auto& typed) { return typed.kind; });
    std::visit([&](auto& typed) { read(field, typed); }, task);
    if (std::vector<Obstacle>* obstacles = obstacles_of(task)) {
        *obstacles = read_obstacles(field);
    }
    return task;
}

} // namespace lw
