<?php

namespace App\Cases;

use App\Models\Book;
use Illuminate\Http\Request;
use Illuminate\Http\Resources\Json\JsonResource;

class ResourceWhenLoadedRow extends JsonResource
{
    public function toArray($request)
    {
        return ['author' => $this->whenLoaded('author', fn () => $this->author->name)];
    }
}

class ResourceWhenLoaded
{
    public function run()
    {
        return ResourceWhenLoadedRow::collection(Book::all())->resolve(new Request());
    }
}
