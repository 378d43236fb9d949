// SPDX-License-Identifier: MIT
// glcdctl calibrate: draws the targets, collects the taps from the daemon, and stores the result.

#include <filesystem>
#include <limits>
#include <thread>
#include <unistd.h>

#include "base/file.h"
#include "calibration/calibration.h"
#include "commands/interrupts.h"
#include "commands/remote.h"
#include "config/values.h"
#include "setup/plan.h"

namespace glcd::ctl {

namespace {

constexpr Duration kTapPollPeriod = 50ms;

// The target is a cross in a square, whose open middle shows where the stylus belongs.
Image drawTarget(Size canvas, Point target)
{
	const int reach = std::clamp<int>(std::min(canvas.width, canvas.height) / 9, 3, 12);
	Image image(canvas);
	for (int dy = -reach; dy <= reach; dy++) {
		for (int dx = -reach; dx <= reach; dx++) {
			const unsigned x = static_cast<int>(target.x) + dx;
			const unsigned y = static_cast<int>(target.y) + dy;
			const int ring = std::max(std::abs(dx), std::abs(dy));
			const bool isLit = ring == 0 || ring == reach / 3 ||
			                   (ring > reach / 3 && (dx == 0 || dy == 0));
			if (isLit && x < canvas.width && y < canvas.height)
				image.at(x, y) = kWhite;
		}
	}
	return image;
}

Tap awaitTap(const Context &context, std::chrono::seconds patience)
{
	for (const auto deadline = Clock::now() + patience; !wasInterrupted();) {
		const auto taps = send(context, request::Taps{}).taps;
		if (!taps.empty())
			return {{taps[0].x, taps[0].y}, taps[0].spread};
		if (Clock::now() > deadline)
			throw RuntimeError(
				"no tap came within {} s, so nothing has changed; check the "
				"touch panel's wires, above all PENIRQ",
				patience.count());
		std::this_thread::sleep_for(kTapPollPeriod);
	}
	throw RuntimeError("the calibration was interrupted, so nothing has changed");
}

CalibrationResult collectTaps(const Context &context, std::chrono::seconds patience)
{
	const reply::Status status = send(context, request::Status{});
	const Size canvas = status.canvas;
	const auto orientation = Orientation::of(status.rotation, status.mirror);

	send(context, request::Uncover{});
	fmt::print("Tap the middle of each target on the panel, with a stylus if you have one.\n");
	return findCalibration(orientation, canvas, [&](Point target, std::string_view complaint) {
		// Taps from before this target was there do not count.
		send(context, request::Taps{});
		send(context, request::Show{.image = drawTarget(canvas, target),
		                            .dither = false,
		                            .layer = request::Calibrate::kLayer,
		                            .priority = std::numeric_limits<int>::max()});
		if (!complaint.empty())
			fmt::print("{} Tap the target that shows now.\n", complaint);
		std::fflush(stdout);
		return awaitTap(context, patience);
	});
}

// Returns an empty path for a daemon that was started by hand with no known file.
std::string fileForCalibration(const Context &context)
{
	const bool isService = context.socket == context.instance.socket();
	std::string path =
		context.value("config").value_or(isService ? context.instance.configFile() : "");
	if (path.empty())
		return path;

	// The file is checked now, so that the user does not tap for nothing.
	readConfig(path);
	std::error_code absent;
	if (access(std::filesystem::canonical(path, absent).parent_path().c_str(), W_OK) < 0)
		throw RuntimeError("cannot write {}: {}; run as root", quote(path), errorText());
	return path;
}

int calibrate(const Context &context)
{
	const std::chrono::seconds patience(
		parseNumber(context.value("timeout").value_or("60"), 1, 3600));

	// This fails if there is no daemon or no touch panel, before anything is drawn.
	const std::string path = fileForCalibration(context);
	catchInterrupts();
	send(context, request::Taps{});

	CalibrationResult result{};
	try {
		result = collectTaps(context, patience);
	} catch (const std::runtime_error &) {
		send(context, request::Calibrate{});
		throw;
	}

	const std::string numbers = formatCalibration(result.calibration);
	fmt::print("The taps agree within {:.1f} pixels: touch-calibration = \"{}\"\n",
	           result.worstMiss, numbers);
	send(context, request::Calibrate{.calibration = numbers});
	if (path.empty()) {
		fmt::print("That holds until the next reload. To keep it, give it to glcdd as an "
		           "option.\n");
		return 0;
	}

	replaceFile(path,
	            editConfig(contentOrNothing(path), path, {{"touch-calibration", numbers}}),
	            Durability::Synced);
	fmt::print("That is in force, and stored in {}.\n", printable(path));
	return 0;
}

const Registration kCalibrate({
	.name = "calibrate",
	.topic = Topic::SetUp,
	.summary = "Calibrate the touch panel",
	.details =
		"It shows six targets to tap, and asks again for a tap that slid or missed. The "
		"result holds at once, serves every rotation, and is stored in the configuration.",
	.examples = {"sudo glcdctl calibrate"},
	.options = {{"config", "FILE",
                     "Store it in this file, for a glcdd that was started by hand"},
                    {"timeout", "SECONDS", "How long to wait for each tap (default 60)"}},
	.run = calibrate,
});

} // namespace

} // namespace glcd::ctl
