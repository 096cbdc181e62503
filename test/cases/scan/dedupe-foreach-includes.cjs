// prints: css,html,js
function allTags(posts) {
  const tags = [];
  posts.forEach(function (post) { // BUG
    post.tags.forEach(function (tag) { // BUG
      if (!tags.includes(tag)) tags.push(tag); // BUG
    });
  });
  return tags;
}

console.log(allTags([{ tags: ["css", "html"] }, { tags: ["js", "css"] }]).join());
