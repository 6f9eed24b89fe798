#pragma once

#include "ui/threads/mailbox.h"
#include "ui/threads/worker.h"

#include <QProgressDialog>

#include <stop_token>

namespace lw {

/// Runs `job(stop_token)` on a worker, and if it takes a while shows a dialog that can cancel it. Nothing if
/// that was done.
template <class Job>
auto wait_for(QWidget& window, const QString& label, Job job)
    -> std::optional<std::invoke_result_t<Job, std::stop_token>> {
    constexpr std::chrono::milliseconds progress_delay{200};
    const std::stop_source stop;
    Mailbox mailbox;
    Worker worker;
    auto found = worker.run([job = std::move(job), token = stop.get_token()] { return job(token); });
    if (found.wait_for(progress_delay) != std::future_status::ready) {
        QProgressDialog progress(label, QProgressDialog::tr("Cancel"), 0, 0, &window);
        worker.post([&] { mailbox.post([&] { progress.accept(); }); });
        if (progress.exec() != QDialog::Accepted) {
            stop.request_stop();
            found.wait();
            return std::nullopt;
        }
    }
    return found.get();
}

} // namespace lw
