"""What is kept in the user's folder besides ratings: settings, scores and replays."""
