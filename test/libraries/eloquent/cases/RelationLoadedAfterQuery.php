<?php

namespace App\Cases;

use App\Models\Author;

class RelationLoadedAfterQuery
{
    public function run()
    {
        $authors = Author::all();
        $authors->load('books');
        return $authors->map(fn ($author) => $author->books->count());
    }
}
