#pragma once

#include "core/io/design/lesson_file.h"

#include <QString>

namespace lw {

/// A step's design is a built-in example, or a file beside the lesson. Throws InputError.
Lesson load_lesson(const QString& path);

struct ListedLesson {
    QString title;
    QString path;
};

/// The built-in ones, and then those in the user's own folder. A faulty one is listed by its file's name, and
/// says what is wrong when it is opened.
std::vector<ListedLesson> listed_lessons();

} // namespace lw
