<?php

namespace App\Cases;

use App\Models\Author;

class BladeCountInMemory
{
    public function run()
    {
        $rows = Author::with('books')->get();
        return view('BladeCountInMemory', compact('rows'))->render();
    }
}
